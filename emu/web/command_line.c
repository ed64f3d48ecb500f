#include "web/command_line.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>

CommandLine command_line_of(const char *words) {
    CommandLine line = {.text = copy_string(words)};
    for (char *rest = line.text; rest != NULL && *rest != '\0'; line.argc++) {
        APPEND(line.argv) = strsep(&rest, "\n");
    }
    APPEND(line.argv) = NULL;
    optind = 0;
    return line;
}

void command_line_free(CommandLine *line) {
    free(line->text);
    free(line->argv.items);
}

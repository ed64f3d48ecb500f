// The page describes a job, or a conversion, by the command line that would do it at a shell. So
// the options have one parser, and a mistake gets the same message in both places.
#ifndef WORDMARK_WEB_COMMAND_LINE_H
#define WORDMARK_WEB_COMMAND_LINE_H

#include "base/memory.h"

typedef struct CommandLine {
    char *text;
    LIST(char *) argv; // with a NULL after the last
    int argc;
} CommandLine;

// Each word ends with a newline. This also readies getopt for another command line.
CommandLine command_line_of(const char *words);
void command_line_free(CommandLine *line);

#endif

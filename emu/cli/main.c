#include "cli/commands.h"
#include "job/interrupt.h"

#include <signal.h>
#include <string.h>

static const Subcommand subcommands[] = {
    {"run", "press LOAD and run; the printout goes to standard output", run_command},
    {"debug", "the same machine, stopped, at a prompt", debug_command},
    {0},
};

static const char examples[] = "  wordmark run cards/hello.cd\n";

int main(int argc, char **argv) {
    // A closed pipe or a file-size limit is then a failed write, reported like any other.
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    if (argc == 2 && strcmp(argv[1], "--version") == 0) {
        printf("wordmark %s\n", WORDMARK_VERSION);
        return (int)finish_output(EXIT_DONE);
    }
    const ExitStatus status = dispatch("wordmark", examples, subcommands, argc, argv);
    honour_termination();
    return (int)status;
}

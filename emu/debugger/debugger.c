// Opens and closes the debugger, and finds and completes the names of commands.
#include "debugger/commands.h"

#include "explain/reference.h"
#include "host/output.h"
#include "host/wrap.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

const char *style(const Debugger *debugger, Style which) {
    static const char *const escapes[] = {"\033[0m",    "\033[1m",  "\033[1;31m",
                                          "\033[1;33m", "\033[32m", "\033[36m"};
    return debugger->colour ? escapes[which] : "";
}

static void say_note(void *context, const char *text) {
    wrap_message(((Debugger *)context)->chat, "Note: %s.", text);
}

void debugger_open(Debugger *debugger, Job *job, FILE *out, FILE *chat) {
    *debugger = (Debugger){.job = job, .out = out, .chat = chat};
    debugger->colour = stream_takes_colour(out) && stream_takes_colour(chat);
    job->spec.notes = (Notes){say_note, debugger};
    history_start(job);
}

void typed_lines_free(TypedLines *lines) {
    for (size_t i = 0; i < lines->count; i++) {
        free(lines->items[i]);
    }
    free(lines->items);
}

bool debugger_close(Debugger *debugger) {
    debugger_stop(debugger);
    while (debugger_advance(debugger) != SLICE_DONE) {
    }
    debugger_start(debugger, "trace off");
    typed_lines_free(&debugger->displays);
    typed_lines_free(&debugger->labels);
    free(debugger->repeat);
    debugger->job->spec.notes = (Notes){0};
    return !debugger->failed;
}

void acted(Debugger *debugger, const Arguments *arguments) {
    Phrase action = phrase("%s", arguments->words.items[0].source);
    make_printable(action.text);
    job_acted(debugger->job, action.text);
}

static bool starts_with(const char *text, const char *start) {
    return strncasecmp(text, start, strlen(start)) == 0;
}

const Command *find_command(const char *name, Problem *problem) {
    const Command *found = NULL;
    Problem candidates = {""};
    unsigned count = 0;
    Suggestion suggestion = {.typed = name};
    for (const Command *command = commands; command < commands + command_count; command++) {
        if (command->name == NULL) {
            continue;
        }
        if (strcasecmp(name, command->name) == 0 ||
            (command->alias != NULL && strcasecmp(name, command->alias) == 0)) {
            return command;
        }
        // break is what "br" means, though breakpoints starts the same way.
        if (starts_with(command->name, name) &&
            !(found && starts_with(command->name, found->name))) {
            describe_problem(&candidates, "%s%s%s", candidates.text, count++ ? ", " : "",
                             command->name);
            found = command;
        }
        suggestion_consider(&suggestion, command->name);
    }
    if (count > 1) {
        describe_problem(problem, "%s could be %s", name, candidates.text);
    } else if (count == 0) {
        describe_problem(problem, "there is no command %s%s", name,
                         suggestion.best != NULL ? did_you_mean(&suggestion).text : "; try help");
    }
    return count == 1 ? found : NULL;
}

static void offer(Completions *completions, const char *word, const char *candidate,
                  size_t length) {
    if (strlen(word) <= length && starts_with(candidate, word)) {
        APPEND(*completions) = copy_prefix(candidate, length);
    }
}

bool debugger_complete(const Debugger *debugger, const char *before, const char *word,
                       Completions *completions) {
    before += strspn(before, " \t");
    Problem ignored;
    const Command *command =
        *before == '\0'
            ? NULL
            : find_command(phrase("%.*s", (int)strcspn(before, " \t"), before).text, &ignored);
    unsigned flags = command != NULL ? command->flags : 0;
    if (*before == '\0') {
        flags = TAKES_COMMANDS;
    }
    for (size_t i = 0; i < command_count && (flags & TAKES_COMMANDS) != 0; i++) {
        if (commands[i].name != NULL) {
            offer(completions, word, commands[i].name, strlen(commands[i].name));
        }
    }
    for (size_t i = 0; (flags & TAKES_TOPICS) != 0 && reference_name(i) != NULL; i++) {
        offer(completions, word, reference_name(i), strlen(reference_name(i)));
    }
    const Symbols *symbols = &debugger->job->symbols;
    for (size_t i = 0; i < symbols->list.count && (flags & TAKES_LABELS) != 0; i++) {
        offer(completions, word, symbols->list.items[i].name, strlen(symbols->list.items[i].name));
    }
    for (const char *at = command != NULL ? command->keywords : NULL; at != NULL && *at != '\0';) {
        offer(completions, word, at, strcspn(at, " "));
        at += strcspn(at, " ");
        at += strspn(at, " ");
    }
    return (flags & TAKES_FILES) != 0;
}

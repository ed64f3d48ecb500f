// The debugger's commands, whether they come from a prompt, a script, a pipe or a page.
//
// No call here blocks. A front end starts a command, and calls debugger_advance until that returns
// SLICE_DONE; `failed` and `problem` then say how it went. Most commands are over as soon as they
// start. One that runs the machine or searches its history leaves a Task, and `source` leaves a
// script, of which each call to debugger_advance does one slice or one line.
#ifndef WORDMARK_DEBUGGER_DEBUGGER_H
#define WORDMARK_DEBUGGER_DEBUGGER_H

#include "job/rewind.h"
#include "operator/edit.h"

typedef struct Stopwatch {
    uint64_t instructions;
    uint64_t cycles;
    Nanoseconds time_ns;
} Stopwatch;

typedef struct Debugger Debugger;
typedef struct Command Command;
typedef struct Script Script;

// Does the rest of a command, and may start another run first. Returns false if the command fails.
typedef bool Continuation(Debugger *debugger);

// The command in progress waits for a search if it has one, and otherwise for a run.
typedef struct Task {
    const Command *command;
    Continuation *then; // NULL if nothing is awaited
    Run run;
    Search *search;

    // The continuations keep their own state here.
    SearchResult found;
    Address address;
    TrapKind trap_kind;
    uint64_t left;         // steps that are still to be shown
    uint64_t cards_before; // that had been fed when LOAD was pressed
    uint64_t steps_before; // the instruction being stepped
    Machine fetched;
    Continuation *after_instruction;
} Task;

typedef LIST(char *) TypedLines;

void typed_lines_free(TypedLines *lines);

struct Debugger {
    Job *job;
    FILE *out;  // answers to questions
    FILE *chat; // what the machine did, and confirmations
    bool colour;
    bool explaining; // each step that is shown
    bool done;       // quit
    char *repeat;    // what an empty line does at the prompt, or NULL
    Task task;
    Script *script; // the innermost that is being read, or NULL
    bool stopping;
    bool failed;
    TypedLines displays;
    TypedLines labels;   // what followed each `label`, to be defined again after an edit
    Stopwatch stopwatch; // the readings when it was reset
    FILE *trace;
    Problem problem; // why the last command failed
    bool problem_has_place;
};

// Starts the job's history, and takes over its notes.
void debugger_open(Debugger *debugger, Job *job, FILE *out, FILE *chat);

// Stops any command. Returns false, with the problem described, if the trace could not be finished.
bool debugger_close(Debugger *debugger);

// The last command must be done. A command that fails has changed nothing.
void debugger_start(Debugger *debugger, const char *line);

// A script ends at the first command that fails, and puts its line number in the problem.
void debugger_start_script(Debugger *debugger, const char *path);

// Does a few milliseconds' work at most.
Slice debugger_advance(Debugger *debugger);

// Asks the command to end early, with any scripts. It must still be advanced until it is done.
void debugger_stop(Debugger *debugger);

// Says where the command that failed came from, unless a script within it has already.
void debugger_place_problem(Debugger *debugger, const char *name, unsigned long line);

// Says why the machine stopped, and shows the next instruction and the displays.
void debugger_announce_stop(Debugger *debugger);

// Carries the labels and displays over an edit. A front end that restarts a debugger's job itself
// gives this as the Restart's `edited`, with the debugger as its context.
void debugger_follow_edit(void *debugger, const Edit *edit);

typedef LIST(char *) Completions;

// The words that could follow `before` and begin with `word`. Returns true if a file name could
// too.
bool debugger_complete(const Debugger *debugger, const char *before, const char *word,
                       Completions *completions);

#endif

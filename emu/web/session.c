#include "web/session.h"

#include "base/minmax.h"
#include "cli/job_options.h"
#include "explain/observers.h"
#include "explain/profile.h"
#include "host/clock.h"
#include "job/snapshot.h"
#include "web/exports.h"
#include "web/panel_view.h"

#include <stdlib.h>

// A box of paper, or of cards, is kept in the tab's memory.
enum { OUTPUT_UNITS_MAX = 400000 };

// Warnings slow the machine many times over, so a run that is flat out has them only for a start.
enum { WATCHED_CYCLES = 5000000 };

Session session;

// What the user has set up at the prompt. It waits here while the program does not assemble.
typedef struct Carried {
    Symbols symbols;
    Traps traps;
    TypedLines labels;
    TypedLines displays;
} Carried;

static Carried carried;

static void forget_carried(void) {
    symbols_free(&carried.symbols);
    traps_free(&carried.traps);
    typed_lines_free(&carried.labels);
    typed_lines_free(&carried.displays);
    carried = (Carried){0};
}

static void pick_up_carried(Job *job, Debugger *debugger) {
    forget_carried();
    carried = (Carried){job->symbols, job->traps, debugger->labels, debugger->displays};
    job->symbols = (Symbols){0};
    job->traps = (Traps){0};
    debugger->labels = debugger->displays = (TypedLines){0};
}

static void put_down_carried(Job *job, Debugger *debugger) {
    const Edit edit = {&carried.symbols, &job->symbols};
    traps_free(&job->traps);
    job->traps = carried.traps;
    debugger->labels = carried.labels;
    debugger->displays = carried.displays;
    debugger_follow_edit(debugger, &edit);
    edit_follow_traps(&edit, &job->traps, job->machine.model.core_size, &job->spec.notes);
    for (size_t i = 0; i < job->traps.list.count; i++) {
        job->traps.list.items[i].hits = 0;
    }
    traps_forget_pending(&job->traps);
    symbols_free(&carried.symbols);
    carried = (Carried){0};
}

static void close_session(void) {
    debugger_stop(&session.debugger);
    while (debugger_advance(&session.debugger) != SLICE_DONE) {
    }
    if (!has_problem(&session.failure)) {
        pick_up_carried(session.job, &session.debugger);
    }
    panel_free(session.panel);
    debugger_close(&session.debugger);
    job_close(session.job, &(Problem){""});
    job_spec_free(&session.spec);
    command_line_free(&session.line);
    for (OutputId id = OUT_PRINT; id < OUT_COUNT; id++) {
        free(session.rows[id].starts.items);
    }
}

// The page shows these three outputs itself, from the text that the history keeps.
static void fit_to_page(JobSpec *spec) {
    spec->outputs[OUT_PRINT] = spec->outputs[OUT_PUNCH] = spec->outputs[OUT_TYPED] = NULL;
    spec->max_lines = MIN(spec->max_lines, OUTPUT_UNITS_MAX);
    spec->max_cards = MIN(spec->max_cards, OUTPUT_UNITS_MAX);
}

static Job *open_job_or_bare_machine(void) {
    static const Usage usage = {.command = "run",
                                .operands = "[OPTION...] [FILE...]",
                                .summary = "The page takes these options under Setup.",
                                .options = {job_options},
                                .examples = "  --core 4000 --without multiply-divide\n"};
    ExitStatus status = EXIT_DONE;
    Job *job = NULL;
    if (parse_job(&usage, session.line.argc, session.line.argv.items, &session.spec, &status)) {
        fit_to_page(&session.spec);
        session.spec.diagnostics = NULL; // The editor shows them.
        job = job_open(&session.spec, &session.failure);
    } else {
        describe_problem(&session.failure, "the options cannot be used; the prompt says why");
    }
    if (job != NULL) {
        session.failure = (Problem){""};
        return job;
    }
    JobSpec bare = job_spec_default();
    fit_to_page(&bare);
    bare.switches = session.spec.switches;
    return job_open(&bare, &(Problem){""});
}

static void note_start(void) {
    Panel *panel = session.panel;
    session.steps_at_load = machine_steps(&session.job->machine);
    session.checkpoints_at_load = session.job->history.checkpoints.count;
    panel_forget_steps(panel);
    panel_note_stop(panel);
    core_view_forget_writes(&panel->core, &session.job->machine);
    // What the loader did last is no part of the program.
    panel->told = (Sentence){""};
    panel->steps_of_told = session.steps_at_load;
}

void page_open(const char *words, bool same_program) {
    ConsoleSwitches console = {0};
    if (session.job != NULL) {
        console = session.job->console;
        close_session();
    }
    if (!same_program) {
        forget_carried();
    }
    session = (Session){.line = command_line_of(words), .spec = job_spec_default()};
    Job *job = session.job = open_job_or_bare_machine();
    job->spec.diagnostics = stderr;
    job->front_end.shares_thread = true;
    job->outputs[OUT_PUNCH].is_read_back = job->outputs[OUT_TYPED].is_read_back = true;
    job->console = console;
    observers_attach(job);
    debugger_open(&session.debugger, job, stdout, stdout);
    if (!has_problem(&session.failure)) {
        put_down_carried(job, &session.debugger);
    }
    session.panel = panel_new(job, LAYOUT_WIDTH, LAYOUT_HEIGHT);
    session.panel->intercept = panel_view_intercept;
    note_start();
    if (has_problem(&session.failure)) {
        panel_show_problem(session.panel, &session.failure);
    }
}

void page_load(void) {
    const Job *job = session.job;
    if (job->spec.script == NULL && (job->hoppers[FEED_READ].count > 0 || job->spec.tape_load)) {
        job_load_program(session.job);
        note_start();
    }
}

void page_restore(const char *path) {
    Input input;
    if (has_problem(&session.failure) || !input_open(&input, path, &session.failure)) {
        return;
    }
    Problem problem;
    if (job_restore(session.job, &input, &problem)) {
        note_start();
    } else {
        session.failure = problem;
    }
    input_close(&input);
}

bool session_is_pristine(void) {
    const Job *job = session.job;
    return !session_is_busy() && machine_steps(&job->machine) == session.steps_at_load &&
           job->history.checkpoints.count == session.checkpoints_at_load;
}

static void rest_warnings_if_long(void) {
    Job *job = session.job;
    if (!session.was_busy) {
        session.cycles_at_rest = job->machine.cycles;
    }
    job->inspector.resting = job->inspector.enabled && job->spec.speed == 0 &&
                             !session.watches_throughout && !job->history.searching &&
                             job->machine.cycles > session.cycles_at_rest + WATCHED_CYCLES;
    session.went_unwatched |= job->inspector.resting;
}

static Slice advance_command(Nanoseconds deadline_ns) {
    Debugger *debugger = &session.debugger;
    if (session.panel->wants_stop) {
        debugger_stop(debugger);
    }
    Slice slice = debugger_advance(debugger);
    while (slice == SLICE_MORE && host_time_ns() < deadline_ns) {
        slice = debugger_advance(debugger);
    }
    if (slice != SLICE_DONE) {
        return slice;
    }
    if (debugger->failed) {
        fprintf(stderr, "%s\n", debugger->problem.text);
    }
    if (debugger->done) {
        puts("There is nothing to quit to. Your work is saved, so you can close the tab.");
        debugger->done = false;
    }
    panel_take_back(session.panel);
    return SLICE_MORE;
}

int page_advance(double milliseconds) {
    const Nanoseconds deadline_ns = host_time_ns() + (Nanoseconds)(milliseconds * 1e6);
    Job *job = session.job;
    Slice slice = SLICE_MORE;
    rest_warnings_if_long();
    if (session.panel->lent) {
        slice = advance_command(deadline_ns);
    } else if (session.panel->running) {
        panel_run(session.panel, deadline_ns);
        slice = host_time_ns() < deadline_ns ? SLICE_WAIT : SLICE_MORE;
        if (!session.panel->running && job->spec.profile && job->stop != STOP_STEP) {
            profile_print(stdout, job->observers[OBSERVER_PROFILE].context, job);
        }
    }
    fflush(stdout);
    job->inspector.resting = false;
    session.was_busy = session_is_busy();
    return (int)(session.was_busy ? slice : SLICE_DONE);
}

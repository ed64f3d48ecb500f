// The workbench's buttons, switches and prompt.
#include "debugger/commands.h"
#include "explain/warnings.h"
#include "operator/console.h"
#include "web/exports.h"
#include "web/json.h"
#include "web/session.h"

#include <stdlib.h>
#include <string.h>

// Run is START whatever the mode switch is at, and also does what has to come before START.
static void run(void) {
    Job *job = session.job;
    if (session_is_busy()) {
        return;
    }
    if (console_has_never_run(job) && job->spec.script != NULL) {
        panel_lend(session.panel);
        debugger_start_script(&session.debugger, job->spec.script);
        return;
    }
    if (console_has_never_run(job)) {
        console_press_load(job, job->spec.tape_load);
    }
    session.panel->by_cycle = false;
    session.panel->notice = (Problem){""};
    panel_start_run(session.panel, no_goal());
}

void page_press(const char *key) {
    static const struct {
        const char *name;
        ControlId id;
    } keys[] = {
        {"stop", CONTROL_STOP},
        {"step", CONTROL_INSTRUCTION},
        {"cycle", CONTROL_CYCLE},
        {"back", CONTROL_BACK_INSTRUCTION},
        {"back-cycle", CONTROL_BACK_CYCLE},
        {"load", CONTROL_LOAD},
        {"tape-load", CONTROL_TAPE_LOAD},
    };
    if (strcmp(key, "run") == 0) {
        run();
    }
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        if (strcmp(key, keys[i].name) == 0) {
            panel_touch(session.panel, (Touch){keys[i].id, 0, 0});
        }
    }
}

void page_throw_sense(int letter) {
    panel_touch(session.panel, (Touch){CONTROL_SENSE, letter, 0});
}

void page_set_speed(double speed) {
    panel_set_speed(session.panel, speed);
    Run *run = &session.debugger.task.run;
    if (session.panel->lent && !run->stopping) {
        *run = run_start(session.job, run->goal, speed);
    }
}

// Only the instructions of a source are judged, so a deck need not be slowed.
void page_set_warnings(const char *mode) {
    WarnMode wanted = strcmp(mode, "stop") == 0 ? WARN_STOP : WARN_ON;
    if (strcmp(mode, "off") == 0 || session.job->symbols.lines.count == 0) {
        wanted = WARN_OFF;
    }
    session.watches_throughout = strcmp(mode, "on") != 0;
    warnings_set_mode(session.job, wanted);
}

void page_toggle_breakpoint(unsigned line) {
    if (!session.job->history.searching) {
        source_view_toggle_line(session.panel, line);
    }
}

void page_set_breakpoints(const char *lines) {
    const Symbols *symbols = &session.job->symbols;
    bool *wanted = allocate(symbols->text.count + 1);
    for (char *end = NULL; *lines != '\0' && end != lines; lines = end + (*end != '\0')) {
        const SourceLine *line = source_line_from(symbols, (uint32_t)strtoul(lines, &end, 10));
        if (line != NULL && line->number <= symbols->text.count) {
            wanted[line->number] = true;
        }
    }
    for (uint32_t number = 1; number <= symbols->text.count; number++) {
        if (wanted[number] != (source_view_breakpoint(session.panel, number) != NULL)) {
            source_view_toggle_line(session.panel, number);
        }
    }
    session.panel->notice = (Problem){""};
    free(wanted);
}

const char *page_type(const char *line) {
    Job *job = session.job;
    Problem problem = {""};
    const bool waiting = job_awaits_typing(job) && job->stop == STOP_NOT_READY;
    if (job->history.searching) {
        describe_problem(&problem, "the prompt has the machine; press Stop first");
    } else if (job_type_line(job, line, &problem)) {
        job_acted(job, "typing at the 1407");
        session.panel->typing = false;
        if (waiting) {
            run();
        }
    }
    return json_reply_text(problem.text);
}

// An empty line repeats a step, as at a terminal.
void page_command(const char *line) {
    Debugger *debugger = &session.debugger;
    const bool repeats = line[strspn(line, " \t")] == '\0' && debugger->repeat != NULL;
    char *command = copy_string(repeats ? debugger->repeat : line);
    if (!session.panel->lent) {
        debugger->task.found = (SearchResult){0};
        session.panel->notice = (Problem){""};
        panel_lend(session.panel);
        debugger_start(debugger, command);
    }
    free(command);
}

bool page_is_commanded(void) {
    return session.panel->lent;
}

const char *page_command_name(const char *line) {
    line += strspn(line, " \t");
    const Phrase word = phrase("%.*s", (int)strcspn(line, " \t"), line);
    const Command *command = find_command(word.text, &(Problem){""});
    return json_reply_text(command != NULL ? command->name : "");
}

const char *page_complete(const char *before, const char *word) {
    Completions completions = {0};
    json_object(NULL);
    json_flag("takesFiles", debugger_complete(&session.debugger, before, word, &completions));
    json_array("words");
    for (size_t i = 0; i < completions.count; i++) {
        json_text(NULL, completions.items[i]);
        free(completions.items[i]);
    }
    free(completions.items);
    return json_reply();
}

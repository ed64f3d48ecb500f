#include "panel/source_view.h"

#include "asm/assembler.h"
#include "base/minmax.h"
#include "panel/captions.h"

#include <stdlib.h>
#include <string.h>

enum { CONTEXT_LINES = 2, WHEEL_LINES = 3 };

const Symbols *source_view_symbols(const Panel *panel) {
    return panel->source.error_line != 0 ? &panel->source.rejected : &panel->job->symbols;
}

bool panel_has_source(const Panel *panel) {
    return source_view_symbols(panel)->text.count > 0;
}

static uint32_t line_within(const Panel *panel, int64_t line, unsigned lines_after) {
    const int64_t last = (int64_t)source_view_symbols(panel)->text.count - lines_after;
    return (uint32_t)MAX(MIN(line, last), 1);
}

static void scroll_to(Panel *panel, int64_t top) {
    panel->source.top = line_within(panel, top, panel->layout.source_rows - 1);
}

// A short loop stays still. After a jump, the line is a third of the way down.
static void bring_into_view(Panel *panel, int64_t line) {
    const int64_t top = panel->source.top;
    const int64_t rows = panel->layout.source_rows;
    if (line < top || line >= top + rows) {
        scroll_to(panel, line - rows / 3);
    } else {
        scroll_to(panel, MAX(MIN(top, line - 1), line + CONTEXT_LINES + 1 - rows));
    }
}

static uint32_t line_at(const Job *job, Address at) {
    if (at >= job->machine.model.core_size) {
        return 0;
    }
    const SourceLine *line = source_line_at(&job->symbols, at, code_of(job->machine.core[at]));
    return line != NULL ? line->number : 0;
}

void source_view_refresh(Panel *panel) {
    SourceView *view = &panel->source;
    const uint64_t steps = machine_steps(&panel->job->machine);
    const bool moving = panel_is_moving(panel);
    if (steps != view->steps) {
        source_view_drop_error(view);
    }
    if (steps != view->steps && !moving) {
        view->steps = steps;
        view->scrolled = false;
        view->cursor = 0;
    }
    view->current = view->error_line == 0 ? line_at(panel->job, panel_instruction_shown(panel)) : 0;
    scroll_to(panel, view->top);

    // The lines hold still for someone who is aiming at one.
    const bool aiming = moving && panel->hover.id == CONTROL_BREAKPOINT;
    const uint32_t wanted = MAX(view->current, view->error_line);
    if (wanted != 0 && !view->scrolled && !aiming) {
        bring_into_view(panel, wanted);
    }
}

static uint32_t chosen_line(const SourceView *view) {
    if (view->cursor != 0) {
        return view->cursor;
    }
    return view->current != 0 && !view->scrolled ? view->current : view->top;
}

void source_view_touch(Panel *panel, Touch touch) {
    SourceView *view = &panel->source;
    if (touch.turn == 0) {
        view->cursor = line_within(panel, (int64_t)view->top + touch.part, 0);
    } else if (touch.part >= 0) {
        scroll_to(panel, (int64_t)view->top + (int64_t)WHEEL_LINES * touch.turn);
    } else {
        view->cursor = line_within(panel, (int64_t)chosen_line(view) + touch.turn, 0);
        bring_into_view(panel, view->cursor);
    }
    view->scrolled = true;
}

const SourceLine *source_view_instruction(const Panel *panel, uint32_t number) {
    const SourceLine *line = source_line_from(&panel->job->symbols, number);
    return line != NULL && line->number == number && panel->source.error_line == 0 ? line : NULL;
}

// A macro's call is one line with several instructions.
static bool stops_on_line(const Symbols *symbols, const Trap *trap, uint32_t number) {
    for (size_t i = 0; i < symbols->lines.count; i++) {
        const SourceLine *line = &symbols->lines.items[i];
        if (line->number == number && line->address >= trap->first && line->address <= trap->last) {
            return true;
        }
    }
    return false;
}

const Trap *source_view_breakpoint(const Panel *panel, uint32_t number) {
    const Job *job = panel->job;
    const Trap *found = NULL;
    for (size_t i = 0; i < job->traps.list.count && panel->source.error_line == 0; i++) {
        const Trap *trap = &job->traps.list.items[i];
        if (trap->kind == TRAP_ADDRESS && trap->number != 0 && (found == NULL || found->disabled) &&
            stops_on_line(&job->symbols, trap, number)) {
            found = trap;
        }
    }
    return found;
}

static void set_breakpoint(Panel *panel, const SourceLine *line) {
    Traps *traps = &panel->job->traps;
    Trap trap = {.number = ++traps->last_number,
                 .kind = TRAP_ADDRESS,
                 .first = line->address,
                 .last = line->address};
    snprintf(trap.typed, sizeof trap.typed, "break %.120s:%u", line->file, line->number);
    make_printable(trap.typed);
    traps_add(traps, &trap);
    describe_problem(&panel->notice, "breakpoint %u set at line %u", trap.number, line->number);
}

void source_view_toggle_breakpoint(Panel *panel, int row) {
    const SourceView *view = &panel->source;
    source_view_toggle_line(panel, row < 0 ? chosen_line(view) : view->top + (uint32_t)row);
}

void source_view_toggle_line(Panel *panel, uint32_t number) {
    Job *job = panel->job;
    const SourceView *view = &panel->source;
    const SourceLine *line = source_line_from(&job->symbols, number);
    if (view->error_line != 0) {
        describe_problem(&panel->notice, "mend the error and reload first");
        return;
    }
    if (line == NULL || line->address >= job->machine.model.core_size) {
        describe_problem(&panel->notice, "there is no instruction on that line or after it");
        return;
    }
    const Trap *trap = source_view_breakpoint(panel, line->number);
    if (trap == NULL) {
        set_breakpoint(panel, line);
    } else if (trap->first != trap->last) {
        describe_problem(&panel->notice, "breakpoint %u covers a range; delete it at the prompt",
                         trap->number);
    } else {
        describe_problem(&panel->notice, "breakpoint %u deleted", trap->number);
        traps_remove(&job->traps, trap);
    }
}

void source_view_drop_error(SourceView *view) {
    symbols_free(&view->rejected);
    view->rejected = (Symbols){0};
    view->error_line = 0;
}

bool source_view_show_error(Panel *panel) {
    const Job *job = panel->job;
    const AssemblyOptions options = {job->spec.spelling, job->spec.macro_folders.items,
                                     job->spec.macro_folders.count, job->machine.model.core_size,
                                     &(Notes){0}};
    SourceView *view = &panel->source;
    Input input;
    Problem problem;
    source_view_drop_error(view);
    if (job->symbols.path == NULL || !input_open(&input, job->symbols.path, &problem)) {
        return false;
    }
    Assembly *assembly = assemble(&input, &options, &problem);
    const char *error = assembly != NULL ? assembly_first_error(assembly, &view->error_line) : NULL;
    if (error != NULL) {
        describe_problem(&view->error, "%s", error);
        assembly_export_text(assembly, &view->rejected);
    }
    assembly_free(assembly);
    input_close(&input);
    view->steps = machine_steps(&job->machine);
    view->scrolled = view->folded = false;
    view->cursor = 0;
    return view->error_line != 0;
}

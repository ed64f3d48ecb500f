// What each control does.
#include "panel/panel.h"

#include "draw/card.h"
#include "host/folders.h"
#include "job/decks.h"
#include "job/rewind.h"
#include "job/snapshot.h"
#include "media/file_kind.h"
#include "operator/console.h"
#include "operator/restart.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { PAPER_SCROLL_MAX = 5000 };

#define CYCLES_A_SECOND(n) ((n)*CYCLE_NS / 1e9)

const double panel_speeds[PANEL_SPEED_COUNT] = {CYCLES_A_SECOND(1),
                                                CYCLES_A_SECOND(4),
                                                CYCLES_A_SECOND(20),
                                                CYCLES_A_SECOND(100),
                                                CYCLES_A_SECOND(1000),
                                                0.1,
                                                1,
                                                10,
                                                100};

static double next_speed(double speed, bool faster) {
    const double now = speed == 0 ? INFINITY : speed;
    double next = faster ? 0 : panel_speeds[0];
    for (size_t i = 0; i < PANEL_SPEED_COUNT; i++) {
        if (faster ? panel_speeds[i] > now && next == 0 : panel_speeds[i] < now) {
            next = panel_speeds[i];
        }
    }
    return next;
}

static unsigned turned(unsigned position, int turn, unsigned count) {
    return (unsigned)((int)position + turn % (int)count + (int)count) % count;
}

static unsigned clamped(int value, unsigned most) {
    if (value < 0) {
        return 0;
    }
    return (unsigned)value > most ? most : (unsigned)value;
}

// A typed digit comes in from the right, as on a calculator.
static void dial(ConsoleSwitches *console, Touch touch) {
    static const unsigned weights[ADDRESS_DIGITS] = {1000, 100, 10, 1};
    if (touch.turn == 0) {
        const unsigned longer = console->dials * 10U + (unsigned)touch.part;
        console->dials = (Address)(longer < CORE_MAX ? longer : longer % 10000);
        return;
    }
    const unsigned weight = weights[touch.part];
    const unsigned count = touch.part == 0 ? CORE_MAX / 1000 : 10;
    const unsigned digit = console->dials / weight % count;
    console->dials =
        (Address)(console->dials - digit * weight + turned(digit, touch.turn, count) * weight);
}

static void flip_toggle(ConsoleSwitches *console, int part) {
    static const Char bits[REGISTER_BITS] = {0,     BIT_B, BIT_A, BIT_8,
                                             BIT_4, BIT_2, BIT_1, WORD_MARK};
    console->toggles =
        with_check_bit(console->toggles ^ bits[part], check_bit(console->toggles) != (part == 0));
}

// A key opens the source first, so that nothing happens out of sight.
static void use_source(Panel *panel, Touch touch) {
    const bool hidden = panel->sheet != SHEET_NONE;
    if (!panel_has_source(panel)) {
        describe_problem(&panel->notice, "there is no source; drop one on the window");
        return;
    }
    panel->sheet = SHEET_NONE;
    panel->source.folded = touch.id == CONTROL_UNFOLD && !hidden && !panel->source.folded;
    layout_arrange(panel);
    if (touch.id == CONTROL_SOURCE) {
        source_view_touch(panel, touch);
    } else if (touch.id == CONTROL_FIELDS && touch.turn != 0) {
        row_view_scroll(&panel->fields.rows, 2 * touch.turn);
    } else if (touch.id == CONTROL_BREAKPOINT && !panel->job->history.searching) {
        source_view_toggle_breakpoint(panel, touch.part);
    }
}

// Returns false if the control is not one that only changes what is shown or set.
static bool adjust(Panel *panel, Touch touch) {
    Job *job = panel->job;
    ConsoleSwitches *console = &job->console;
    switch (touch.id) {
    case CONTROL_MODE:
        console->mode = (Mode)(touch.turn != 0 ? turned(console->mode, touch.turn, MODE_COUNT)
                                               : (unsigned)touch.part);
        break;
    case CONTROL_DIALS:
        // Each burst of typing starts a new address.
        console->dials = touch.turn == 0 && !panel->typing_address ? 0 : console->dials;
        dial(console, touch);
        break;
    case CONTROL_STARS:
        console->star = (Star)touch.part;
        panel->address_shown = SHOW_REGISTER;
        break;
    case CONTROL_TOGGLES: flip_toggle(console, touch.part); break;
    case CONTROL_TAPE_DIAL:
        console->tape_unit = turned(console->tape_unit, touch.turn, TAPE_UNITS);
        break;
    case CONTROL_SLOWER:
    case CONTROL_FASTER:
        panel_set_speed(panel, next_speed(job->spec.speed, touch.id == CONTROL_FASTER));
        break;
    case CONTROL_SAMPLES:
        panel->sheet = panel->sheet == SHEET_SAMPLES ? SHEET_NONE : SHEET_SAMPLES;
        break;
    case CONTROL_HELP: panel->sheet = panel->sheet == SHEET_HELP ? SHEET_NONE : SHEET_HELP; break;
    case CONTROL_DISMISS:
        panel->sheet = SHEET_NONE;
        source_view_drop_error(&panel->source);
        break;
    case CONTROL_FOLLOW:
        panel->core.rows.scrolled = panel->fields.rows.scrolled = panel->source.scrolled = false;
        panel->source.cursor = 0;
        break;
    case CONTROL_UNFOLD:
    case CONTROL_BREAKPOINT:
    case CONTROL_SOURCE:
    case CONTROL_FIELDS: use_source(panel, touch); break;
    case CONTROL_CORE: row_view_scroll(&panel->core.rows, 2 * touch.turn); break;
    case CONTROL_CARD:
        panel->source.folded = panel_has_source(panel);
        panel->card_column = clamped((int)panel->card_column + touch.turn, CARD_COLUMNS - 1);
        break;
    case CONTROL_PAPER:
        panel->paper_scroll = clamped((int)panel->paper_scroll - 3 * touch.turn, PAPER_SCROLL_MAX);
        break;
    case CONTROL_FULL_SCREEN: panel->full_screen = !panel->full_screen; break;
    case CONTROL_POWER: panel->powered_off = panel->wants_stop = true; break;
    case CONTROL_STOP:
        panel->wants_stop = panel->lent;
        if (panel->running) {
            run_press_stop(job, &panel->run);
        }
        break;
    default: return false;
    }
    return true;
}

// The switches that the program can sense may be thrown while it runs.
static bool throw_switch(Panel *panel, Touch touch) {
    Job *job = panel->job;
    Switches *switches = &job->machine.switches;
    switch (touch.id) {
    case CONTROL_SENSE: switches->sense ^= (uint8_t)(1U << touch.part); break;
    case CONTROL_REQUEST: job->machine.inquiry.requested = panel->typing = true; break;
    case CONTROL_CHECK_STOP: switches->check_stop = !switches->check_stop; break;
    case CONTROL_IO_CHECK_STOP: switches->io_check_stop = !switches->io_check_stop; break;
    default: return false;
    }
    job_acted(job, "a switch on the panel");
    return true;
}

static void press_start(Panel *panel) {
    Job *job = panel->job;
    Goal goal;
    if (console_has_never_run(job) && job->console.mode < MODE_DISPLAY) {
        describe_problem(&panel->notice, "there is no program in core yet; press LOAD");
        return;
    }
    const Started started = console_press_start(job, &goal, &panel->notice);
    panel->by_cycle =
        job->console.mode == MODE_CYCLE || job->console.mode == MODE_CYCLE_NON_PROCESS;
    if (started == START_RUNS) {
        panel_start_run(panel, goal);
    } else if (started == START_DONE) {
        panel_note_stop(panel);
        if (job->console.mode == MODE_ALTER) {
            panel->address_shown = SHOW_REGISTER;
        } else {
            panel->address_shown = panel->by_cycle ? SHOW_ACTION : SHOW_POSITION;
        }
    }
}

// In a mode that steps, LOAD reads the card and waits for START.
static void run_after_load(Panel *panel) {
    Goal goal = goal_steps(panel->job, 1);
    if (panel->job->console.mode <= MODE_ADDRESS_STOP &&
        console_press_start(panel->job, &goal, &panel->notice) != START_RUNS) {
        return;
    }
    panel->by_cycle = false;
    panel_start_run(panel, goal);
}

static void step_forward(Panel *panel, bool by_cycle) {
    Job *job = panel->job;
    if (job->machine.check.kind != CHECK_NONE) {
        describe_problem(&panel->notice, "a check light is on; go back, or press CHECK RESET");
        return;
    }
    if (console_has_never_run(job)) {
        console_press_load(job, job->spec.tape_load);
    }
    panel->by_cycle = by_cycle;
    panel_start_run(panel, by_cycle ? goal_steps(job, 1) : goal_instructions(job, 1));
    panel->run.speed = 0;
}

static void step_back(Panel *panel, bool by_cycle) {
    panel->by_cycle = by_cycle;
    if (!(by_cycle ? job_back_steps(panel->job, 1) : job_back_instructions(panel->job, 1))) {
        describe_problem(&panel->notice, "the history goes no further back");
    }
    panel_note_stop(panel);
}

static void run_sample(Panel *panel, unsigned index) {
    Job *job = panel->job;
    const Rom *samples[SAMPLES_MAX];
    Input input;
    Problem problem;
    if (index >= list_samples(samples) ||
        !input_from_memory(&input, samples[index]->path, samples[index]->bytes,
                           samples[index]->size, &problem)) {
        return;
    }
    job->hoppers[FEED_READ].fed = job->hoppers[FEED_READ].count;
    job->spec.tape_load = false;
    machine_press_start_reset(&job->machine);
    const bool added = job_add_deck(job, FEED_READ, &input, &problem);
    input_close(&input);
    console_press_load(job, false);
    if (added) {
        run_after_load(panel);
    } else {
        panel_show_problem(panel, &problem);
    }
}

static void reload(Panel *panel) {
    Job *job = panel->job;
    Restart restart = panel->restart;
    Problem problem;
    panel->sheet = SHEET_NONE;
    if (!job_restart(job, &restart, &problem)) {
        if (!source_view_show_error(panel)) {
            panel_show_problem(panel, &problem);
        }
        return;
    }
    job_load_program(job);
    panel_forget_steps(panel);
    core_view_forget_writes(&panel->core, &job->machine);
    panel->by_cycle = panel->source.scrolled = false;
    panel->paper_scroll = 0;
    panel_note_stop(panel);
    describe_problem(&panel->notice, "reloaded%s; press START, or step",
                     restart.changed ? " with your changes" : ", and nothing had changed");
}

static void reset(Panel *panel, void (*key)(Machine *), const char *name) {
    key(&panel->job->machine);
    job_acted(panel->job, name);
    panel->job->stop = STOP_STEP;
    panel_note_stop(panel);
}

static void operate(Panel *panel, Touch touch) {
    Job *job = panel->job;
    switch (touch.id) {
    case CONTROL_START: press_start(panel); break;
    case CONTROL_LOAD:
    case CONTROL_TAPE_LOAD:
        console_press_load(job, touch.id == CONTROL_TAPE_LOAD);
        run_after_load(panel);
        break;
    case CONTROL_START_RESET: reset(panel, machine_press_start_reset, "START RESET"); break;
    case CONTROL_CHECK_RESET: reset(panel, machine_press_check_reset, "CHECK RESET"); break;
    case CONTROL_ENTER:
        panel->address_shown =
            console_press_enter(job, &panel->notice) ? SHOW_POSITION : panel->address_shown;
        break;
    case CONTROL_CYCLE:
    case CONTROL_INSTRUCTION: step_forward(panel, touch.id == CONTROL_CYCLE); break;
    case CONTROL_BACK_CYCLE:
    case CONTROL_BACK_INSTRUCTION: step_back(panel, touch.id == CONTROL_BACK_CYCLE); break;
    case CONTROL_RELOAD: reload(panel); break;
    case CONTROL_SAMPLE: run_sample(panel, (unsigned)touch.part); break;
    default: console_press_backspace(job, &panel->notice); break;
    }
}

void panel_touch(Panel *panel, Touch touch) {
    if (touch.id == CONTROL_NONE || (panel->intercept != NULL && panel->intercept(touch))) {
        return;
    }
    panel->notice.text[0] = '\0';
    panel->typing = false;
    const bool adjusted = adjust(panel, touch);
    panel->typing_address = touch.id == CONTROL_DIALS && touch.turn == 0;
    if (adjusted || (!panel->job->history.searching && throw_switch(panel, touch))) {
        return;
    }
    if (panel->lent) {
        describe_problem(&panel->notice, "the prompt has the machine; press STOP first");
    } else if (!panel->running || touch.id != CONTROL_START) {
        if (panel->running) {
            panel->running = false;
            panel->job->stop = STOP_STEP;
        }
        operate(panel, touch);
        // A step is over before the next key is looked at, however fast they come.
        panel_run(panel, 0);
    }
}

static void finish_entry(Panel *panel, bool cancelled) {
    Job *job = panel->job;
    const bool waiting = job_awaits_typing(job) && job->stop == STOP_NOT_READY;
    if (job->history.searching ||
        !job_type_line(job, phrase("%s%s", panel->entry.text, cancelled ? "`" : "").text,
                       &panel->notice)) {
        return;
    }
    job_acted(job, "typing at the 1407");
    panel->typing = false;
    panel->entry = (Phrase){""};
    if (waiting && !panel->lent) {
        panel_touch(panel, (Touch){CONTROL_START, 0, 0});
    }
}

// Returns false for a key that the 1407 does not have.
static bool type_at_1407(Panel *panel, int key) {
    const size_t length = strlen(panel->entry.text);
    if (key == KEY_RETURN || key == KEY_ESCAPE) {
        finish_entry(panel, key == KEY_ESCAPE);
    } else if (key == KEY_BACKSPACE) {
        panel->entry.text[length > 0 ? length - 1 : 0] = '\0';
    } else if (key >= ' ' && key <= '~') {
        panel->entry = phrase("%.80s%c", panel->entry.text, toupper(key));
    } else {
        return false;
    }
    return true;
}

void panel_key(Panel *panel, int key) {
    if (panel->typing && type_at_1407(panel, key)) {
        return;
    }
    if (panel->sheet == SHEET_SAMPLES && key >= '1' && key <= '9') {
        panel_touch(panel, (Touch){CONTROL_SAMPLE, key - '1', 0});
    } else {
        panel_touch(panel, touch_for_key(key));
    }
}

Touch panel_touch_at(const Panel *panel, double x, double y) {
    for (ControlId id = CONTROL_START; id < CONTROL_COUNT; id++) {
        for (unsigned part = 0; part < control_parts(panel, id); part++) {
            const Box box = control_box(panel, id, part);
            if (box_contains(box, x, y)) {
                const int up_or_down = y < box.y + box.h / 2 ? 1 : -1;
                return (Touch){id, (int)part,
                               id == CONTROL_DIALS ? up_or_down : id == CONTROL_TAPE_DIAL};
            }
        }
    }
    return no_touch();
}

void panel_point_at(Panel *panel, double x, double y) {
    panel->hover = panel_touch_at(panel, x, y);
    for (unsigned column = 0; column < CARD_COLUMNS && panel->hover.id == CONTROL_CARD; column++) {
        if (box_contains(card_column_box(panel->layout.card, column), x, y)) {
            panel->card_column = column;
        }
    }
}

void panel_turn_wheel(Panel *panel, int notches) {
    Touch touch = panel->hover;
    if (touch.id == CONTROL_BREAKPOINT) {
        touch.id = CONTROL_SOURCE;
    }
    if (touch.id != CONTROL_NONE && notches != 0 &&
        (controls[touch.id].turns || touch.id == CONTROL_DIALS)) {
        touch.turn =
            touch.id == CONTROL_DIALS || touch.id == CONTROL_TAPE_DIAL ? notches : -notches;
        panel_touch(panel, touch);
    }
}

// Nobody has said that it may be written, so an image with anything on it is protected.
static bool mount_dropped(Panel *panel, const char *path, unsigned slot, Problem *problem) {
    Job *job = panel->job;
    const Mounting mounting = {copy_string(path), path_status(path).size > 0};
    const bool mounted = job_mount(job, slot, mounting, problem);
    free(mounting.path);
    if (mounted) {
        job_acted(job, "a reel or pack dropped on the panel");
        describe_problem(&panel->notice, "%s has %s", slot_name(slot).text,
                         job_volume_status(job, slot).text);
    }
    return mounted;
}

static bool take_input(Panel *panel, Input *input, Problem *problem) {
    Job *job = panel->job;
    FileKind kind = file_kind_of_input(input, FILE_DECK);
    if (kind == FILE_EMPTY || kind == FILE_UNKNOWN) {
        kind = file_kind_of_name(input->name);
    }
    if (kind == FILE_TAPE) {
        return mount_dropped(panel, input->name, job->console.tape_unit, problem);
    }
    if (kind == FILE_PACK) {
        return mount_dropped(panel, input->name, SLOT_DISKS, problem);
    }
    if (kind == FILE_SNAPSHOT) {
        panel->running = false;
        return job_restore(job, input, problem);
    }
    if (!job_add_deck(job, FEED_READ, input, problem)) {
        return false;
    }
    job_acted(job, "a deck dropped on the panel");
    describe_problem(&panel->notice, "the hopper holds %s; press %s",
                     counted(hopper_left(&job->hoppers[FEED_READ]), "card").text,
                     job->stop == STOP_READER_EMPTY ? "START to carry on, or LOAD" : "LOAD");
    return true;
}

void panel_take_file(Panel *panel, const char *path) {
    Input input;
    Problem problem;
    if (panel->lent) {
        describe_problem(&panel->notice, "the prompt has the machine; press STOP first");
        return;
    }
    panel->sheet = SHEET_NONE;
    source_view_drop_error(&panel->source);
    if (!input_open(&input, path, &problem) || !take_input(panel, &input, &problem)) {
        panel_show_problem(panel, &problem);
    }
    input_close(&input);
}

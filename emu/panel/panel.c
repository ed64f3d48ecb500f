// Running the machine for the panel, and keeping the displays in step with it.
#include "panel/panel.h"

#include "explain/explain.h"
#include "explain/narrator.h"
#include "explain/show.h"
#include "host/clock.h"
#include "job/rewind.h"
#include "operator/console.h"
#include "panel/captions.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

// Flat out, only this many cycles of each frame light the lamps, so the rest can go at full speed.
enum { CYCLES_SAMPLED = 4000 };

static void see_step(void *context, const Job *job, const Processor *before) {
    Panel *panel = context;
    panel->previous = *before;
    panel->steps_of_previous = machine_steps(&job->machine);
    if (!phase_is_transfer(before->phase)) {
        glow_add_cycle(&panel->gathering, &job->machine, before->phase);
    }
    if (job->spec.speed == 0 && panel->gathering.cycles >= CYCLES_SAMPLED) {
        panel->job->observers[OBSERVER_LAMPS].stepped = NULL;
    }
}

Panel *panel_new(Job *job, double width, double height) {
    Panel *panel = allocate(sizeof *panel);
    panel->job = job;
    panel->layout.window = (Box){0, 0, width, height};
    panel->hover = panel->pressed = no_touch();
    panel->steps_of_previous = UINT64_MAX;
    const bool idle = hopper_left(&job->hoppers[FEED_READ]) == 0 && console_has_never_run(job) &&
                      job->volumes.mounted[0] == NULL;
    panel->sheet = idle ? SHEET_SAMPLES : SHEET_NONE;
    panel_refresh(panel);
    return panel;
}

void panel_free(Panel *panel) {
    panel->job->observers[OBSERVER_LAMPS] = (Observer){0};
    source_view_drop_error(&panel->source);
    free(panel->fields.list.items);
    free(panel->message);
    free(panel);
}

bool panel_is_moving(const Panel *panel) {
    if (panel->lent) {
        return panel->job->stop == STOP_NONE && !panel->job->history.searching;
    }
    return panel->running;
}

bool panel_key_repeats(const Panel *panel, int key) {
    if (panel->typing) {
        return key == KEY_BACKSPACE;
    }
    const ControlId id = touch_for_key(key).id;
    return (id >= CONTROL_BACK_INSTRUCTION && id <= CONTROL_FASTER) ||
           (id >= CONTROL_CORE && id <= CONTROL_PAPER);
}

void panel_show_message(Panel *panel, Phrase title, char *text) {
    free(panel->message);
    panel->message = text;
    panel->message_title = title;
    panel->message_title.text[0] = (char)toupper((unsigned char)title.text[0]);
    panel->sheet = SHEET_MESSAGE;
    panel->revision++;
}

void panel_show_problem(Panel *panel, const Problem *problem) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (out != NULL) {
        explain_paragraph(out, "%s", problem->text);
        fclose(out);
        panel_show_message(panel, phrase("a file cannot be used"), text);
    }
}

void panel_note_stop(Panel *panel) {
    const Job *job = panel->job;
    char *text = NULL;
    size_t size = 0;
    FILE *out = NULL;
    if (has_problem(&job->io_error)) {
        panel_show_problem(panel, &job->io_error);
    } else if (job->stop == STOP_NOT_READY && job_awaits_typing(job)) {
        panel->typing = true;
        panel->sheet = SHEET_NONE;
    } else if (job->stop != STOP_CHECK && job->stop != STOP_NOT_READY) {
        const bool stale = panel->sheet == SHEET_MESSAGE || machine_steps(&job->machine) > 0;
        if (stale && panel->sheet != SHEET_HELP) {
            panel->sheet = SHEET_NONE;
        }
    } else if ((out = open_memstream(&text, &size)) != NULL) {
        explain_stop(out, job);
        fclose(out);
        panel_show_message(panel, stop_phrase(panel->job), text);
    }
}

// In slow motion a card would take an hour to read, so the devices then keep their true speed.
void panel_start_run(Panel *panel, Goal goal) {
    const double speed = panel->job->spec.speed;
    panel->run = run_start(panel->job, goal, speed);
    panel->run.wait_speed = speed < 0.2 ? 1 : speed;
    panel->running = true;
    panel->address_shown = SHOW_ACTION;
    panel->sheet = panel->sheet == SHEET_HELP ? SHEET_HELP : SHEET_NONE;
    panel->paper_scroll = 0;
}

void panel_set_speed(Panel *panel, double speed) {
    panel->job->spec.speed = speed;
    if (panel->running && !panel->run.stopping) {
        panel_start_run(panel, panel->run.goal);
    }
}

// Call when the job may have started again, so that the same count of steps is another moment.
void panel_forget_steps(Panel *panel) {
    panel->steps_of_previous = panel->steps_of_told = UINT64_MAX;
    panel->revision++;
    source_view_drop_error(&panel->source);
}

void panel_lend(Panel *panel) {
    panel->lent = true;
    panel->steps_when_lent = machine_steps(&panel->job->machine);
}

void panel_take_back(Panel *panel) {
    const Job *job = panel->job;
    const bool moved = machine_steps(&job->machine) != panel->steps_when_lent;
    panel_forget_steps(panel);
    if (panel->running && job->stop == STOP_NONE && !moved) {
        panel_set_speed(panel, job->spec.speed); // the pace starts afresh
    } else {
        panel->running = panel->by_cycle = false;
        panel_note_stop(panel);
    }
    panel->lent = panel->wants_stop = false;
}

void panel_run(Panel *panel, Nanoseconds deadline_ns) {
    while (panel->running && !panel->lent) {
        const Slice slice = run_advance(panel->job, &panel->run);
        // The keys come alive as the machine stops, without waiting for the last device.
        if (panel->run.stop != STOP_NONE) {
            panel->running = false;
            panel->notice.text[0] = '\0';
            panel_note_stop(panel);
        }
        if (slice == SLICE_WAIT || host_time_ns() >= deadline_ns) {
            break;
        }
    }
}

Phase panel_cycle_shown(const Panel *panel) {
    const Machine *m = &panel->job->machine;
    const bool wanted =
        panel_is_moving(panel) || panel->by_cycle || !machine_between_instructions(m);
    const bool known = panel->steps_of_previous == machine_steps(m) && !phase_is_load(m->cpu.phase);
    return wanted && known && panel->address_shown == SHOW_ACTION ? panel->previous.phase
                                                                  : PHASE_COUNT;
}

static Glow glow_at_rest(const Panel *panel) {
    const Machine *m = &panel->job->machine;
    const Phase phase = panel_cycle_shown(panel);
    Glow glow = {0};
    if (!phase_is_transfer(phase)) {
        glow_add_cycle(&glow, m, phase);
    } else if (panel->address_shown == SHOW_POSITION) {
        glow_add_rest(&glow, m, STAR_WORK, m->cpu.storage_address);
    } else {
        const Star star = panel->address_shown == SHOW_REGISTER ? panel->job->console.star : STAR_I;
        glow_add_rest(&glow, m, star, m->cpu.star[star]);
    }
    return glow;
}

void panel_refresh(Panel *panel) {
    Job *job = panel->job;
    const uint64_t steps = machine_steps(&job->machine);
    const bool moving = panel_is_moving(panel);
    if (steps != panel->steps_shown) {
        panel->address_shown = SHOW_ACTION;
        panel->steps_shown = steps;
    }
    if (!moving && !panel->lent && panel->steps_of_previous != steps &&
        job_previous_processor(job, &panel->previous)) {
        panel->steps_of_previous = steps;
    }
    if (!moving && !panel->lent && panel->steps_of_told != steps) {
        Narrator *narrator = narrator_new(NULL, NARRATE_INSTRUCTIONS);
        if (machine_between_instructions(&job->machine)) {
            job_retrace(job, (Observer){narrator_step, narrator});
        }
        panel->told = narrator->last;
        panel->steps_of_told = steps;
        free(narrator);
    }
    panel->glow = moving && panel->gathering.cycles > 0 ? panel->gathering : glow_at_rest(panel);
    panel->gathering = (Glow){0};
    job->observers[OBSERVER_LAMPS] = (Observer){see_step, panel};
    layout_arrange(panel);
    core_view_refresh(&panel->core, &job->machine, panel->layout.core_rows);
    source_view_refresh(panel);
    field_view_refresh(panel);
}

unsigned list_samples(const Rom *samples[SAMPLES_MAX]) {
    unsigned count = 0;
    for (const Rom *rom = roms; rom->path != NULL && count < SAMPLES_MAX; rom++) {
        if (strncmp(rom->path, "cards/", 6) == 0 && has_suffix(rom->path, ".s")) {
            samples[count++] = rom;
        }
    }
    return count;
}

// From its first line, the JOB card.
Phrase sample_title(const Rom *sample) {
    const char *text = (const char *)sample->bytes;
    text += strspn(text, " ") + strlen("JOB");
    text += strspn(text, " ");
    return phrase("%.*s", (int)strcspn(text, "\n"), text);
}

// Finds the warnings of a run that went unwatched, by running it again. The hoppers and the 1407's
// keyboard still hold all that they gave, so a run pays nothing for this unless it is asked for.
//
// Nothing is printed or written the second time. Tapes and packs are read as they are now, which
// may not be as they were, and an operator's actions are not repeated. The warnings that depend on
// either are shown only if the machine ends just as it did before.
#include "explain/warner.h"

#include "job/engine.h"

#include <stdlib.h>
#include <string.h>

// A long run has this many steps inspected at each end, and goes at full speed in between.
enum { INSPECTED_STEPS = 50 * 1000 * 1000 };

typedef struct Present {
    Machine machine;
    Media media;
    Output outputs[OUT_COUNT];
    Tally tally;
    uint64_t fed[FEED_COUNT];
    uint64_t entries_taken;
    ReelPlace places[TAPE_UNITS];
} Present;

static bool refuse_tape(void *context, unsigned unit, TapeRecord *record) {
    (void)context, (void)unit, (void)record;
    return false;
}

static bool refuse_disk(void *context, unsigned drive, bool to_write) {
    (void)context, (void)drive, (void)to_write;
    return false;
}

static bool pass_over_record(void *context, unsigned unit, const TapeRecord *record) {
    Volume *volume = ((Job *)context)->volumes.mounted[unit];
    TapeRecord written = *record;
    Problem ignored;
    if (volume != NULL) {
        reel_read(&volume->reel, &written, &ignored);
    }
    return volume != NULL;
}

static void leave_sector(void *context, unsigned drive, unsigned number, const Sector *sector) {
    (void)context, (void)drive, (void)number, (void)sector;
}

static void go_to_load(Job *job, Present *present) {
    present->machine = job->machine;
    present->media = job->media;
    present->entries_taken = job->keyboard.taken;
    memcpy(present->outputs, job->outputs, sizeof job->outputs);
    memset(job->outputs, 0, sizeof job->outputs);
    present->tally = job->tally;
    job->tally = (Tally){0};
    job->keyboard.taken = 0;
    for (FeedSide side = FEED_READ; side < FEED_COUNT; side++) {
        present->fed[side] = job->hoppers[side].fed;
        job->hoppers[side].fed = 0;
    }
    for (unsigned unit = 0; unit < TAPE_UNITS; unit++) {
        if (job->volumes.mounted[unit] != NULL) {
            present->places[unit] = job->volumes.mounted[unit]->reel.place;
            reel_rewind(&job->volumes.mounted[unit]->reel);
        }
    }
    job->media.tape_write = pass_over_record;
    job->media.disk_write = leave_sector;
    machine_init(&job->machine, &job->media);
    job->machine.model = present->machine.model;
    job->machine.switches = present->machine.switches;
    job->machine.printer.tape = present->machine.printer.tape;
    machine_press_load(&job->machine);
}

static void return_to_present(Job *job, const Present *present) {
    job->machine = present->machine;
    job->media = present->media;
    job->tally = present->tally;
    job->keyboard.taken = present->entries_taken;
    memcpy(job->outputs, present->outputs, sizeof job->outputs);
    for (FeedSide side = FEED_READ; side < FEED_COUNT; side++) {
        job->hoppers[side].fed = present->fed[side];
    }
    for (unsigned unit = 0; unit < TAPE_UNITS; unit++) {
        if (job->volumes.mounted[unit] != NULL) {
            job->volumes.mounted[unit]->reel.place = present->places[unit];
        }
    }
}

static void replay_to(Job *job, uint64_t end) {
    if (end > 2ULL * INSPECTED_STEPS &&
        (job_advance(job, exactly_to(INSPECTED_STEPS), RUN_INSPECTING) != STOP_NONE ||
         job_advance(job, exactly_to(end - INSPECTED_STEPS), RUN_REPLAYING) != STOP_NONE)) {
        return;
    }
    job_advance(job, exactly_to(end), RUN_INSPECTING);
}

// Returns the step up to which the second run is known to be the same as the first.
static uint64_t replay(Job *job) {
    Present *present = allocate(sizeof *present);
    const uint64_t end = machine_steps(&job->machine);
    go_to_load(job, present);
    job->media.tape_read = refuse_tape;
    job->media.disk_is_ready = refuse_disk;
    replay_to(job, end);
    uint64_t trusted = job->history.passed == 0 ? machine_steps(&job->machine) : 0;
    job->media.tape_read = present->media.tape_read;
    job->media.disk_is_ready = present->media.disk_is_ready;
    replay_to(job, end);
    const bool same = machine_steps(&job->machine) == end &&
                      memcmp(job->machine.core, present->machine.core, CORE_MAX) == 0;
    return_to_present(job, present);
    free(present);
    if (same) {
        job->inspector.stopped(job, job->stop);
        trusted = end;
    }
    return trusted;
}

void warnings_explain_check(FILE *out, Job *job) {
    if (job->stop != STOP_CHECK || job->symbols.lines.count == 0 || job->inspector.enabled ||
        job->front_end.shares_thread) {
        return;
    }
    const Inspector before = job->inspector;
    job->inspector = (Inspector){0};
    warnings_set_mode(job, WARN_ON);
    Warner *w = job->inspector.context;
    w->out = NULL;
    const uint64_t trusted = replay(job);
    for (size_t i = 0; i < w->given.count && w->given.items[i].steps <= trusted; i++) {
        if (i == 0) {
            fputs("wordmark: these warnings came before the check, and may be its cause:\n", out);
        }
        warning_print(out, &w->given.items[i]);
    }
    job->inspector.release(w);
    job->inspector = before;
}

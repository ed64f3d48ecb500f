#include "job/run.h"

#include "job/clock.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { SLICE_STEPS = 1 << 18, TICK_MS = 10 };

// Ties machine time to the host's clock, from the moment that START was pressed.
typedef struct Pace {
    double speed;
    Nanoseconds host_ns;
    Nanoseconds machine_ns;
} Pace;

static Nanoseconds machine_time_due(const Pace *pace) {
    return pace->machine_ns + (Nanoseconds)((double)(host_time_ns() - pace->host_ns) * pace->speed);
}

static Stop run_slice(Job *job, const Pace *pace) {
    Machine *m = &job->machine;
    const uint64_t cycles_left = job->spec.max_cycles - m->cycles;
    const uint64_t until =
        machine_steps(m) + (cycles_left < SLICE_STEPS ? cycles_left : SLICE_STEPS);
    if (pace->speed == 0) {
        return machine_run(m, until);
    }
    const Nanoseconds due = machine_time_due(pace);
    Stop stop = STOP_NONE;
    while (stop == STOP_NONE && machine_steps(m) < until && machine_time_ns(m) <= due) {
        stop = machine_step(m);
    }
    return stop;
}

static bool is_ahead(const Job *job, const Pace *pace) {
    return pace->speed != 0 && machine_time_ns(&job->machine) > machine_time_due(pace);
}

static bool attendant_wants_stop(const Job *job) {
    return job->attendant.wants_stop != NULL && job->attendant.wants_stop(job->attendant.context);
}

// STOP lets the instruction finish.
static Stop finish_instruction(Machine *m) {
    Stop stop = STOP_NONE;
    while (stop == STOP_NONE && !machine_between_instructions(m)) {
        stop = machine_step(m);
    }
    return stop == STOP_NONE ? STOP_INTERRUPT : stop;
}

static Stop run_slices(Job *job) {
    Machine *m = &job->machine;
    const Pace pace = {job->spec.speed, host_time_ns(), machine_time_ns(m)};
    Stop stop = STOP_NONE;
    while (stop == STOP_NONE) {
        stop = m->cycles >= job->spec.max_cycles ? STOP_LIMIT : run_slice(job, &pace);
        if (!job_sync(job)) {
            return STOP_NOT_READY;
        }
        bool interrupted = attendant_wants_stop(job);
        while (!interrupted && is_ahead(job, &pace)) {
            host_sleep(MILLISECONDS(TICK_MS) / 2);
            interrupted = attendant_wants_stop(job);
        }
        if (interrupted && stop == STOP_NONE) {
            stop = finish_instruction(m);
        }
    }
    return stop;
}

Stop job_run(Job *job) {
    job->stop = job_begin(job) ? run_slices(job) : STOP_NOT_READY;
    job_sync(job);
    return job->stop;
}

bool parse_speed(const char *text, double *speed, Problem *problem) {
    if (strcasecmp(text, "max") == 0 || strcasecmp(text, "real") == 0) {
        *speed = strcasecmp(text, "real") == 0;
        return true;
    }
    char *end = NULL;
    const double factor = strtod(text, &end);
    if (end == text || (*end != '\0' && strcmp(end, "x") != 0) ||
        !(factor >= 1e-6 && factor <= 1e6)) {
        return FAIL(problem, "expected max, real or a factor from 0.000001 to 1000000, not %s",
                    text);
    }
    *speed = factor;
    return true;
}

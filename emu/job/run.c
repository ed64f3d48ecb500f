#include "job/run.h"

#include "host/clock.h"
#include "job/engine.h"

enum { SLICE_STEPS = 1 << 20, SHARED_SLICE_STEPS = 1 << 16, SHARED_TAPE_SLICE_STEPS = 1 << 12 };

static uint64_t least_of(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

static uint64_t saturating_sum(uint64_t a, uint64_t b) {
    return a + least_of(b, UINT64_MAX - a);
}

Goal goal_addresses(Address first, Address last) {
    Goal goal = no_goal();
    goal.first = first;
    goal.last = last;
    return goal;
}

Goal goal_steps(const Job *job, uint64_t count) {
    Goal goal = no_goal();
    goal.steps = saturating_sum(machine_steps(&job->machine), count);
    return goal;
}

Goal goal_instructions(const Job *job, uint64_t count) {
    const Machine *m = &job->machine;
    const uint64_t whole = machine_between_instructions(m) || count == 0 ? count : count - 1;
    Goal goal = no_goal();
    goal.instructions = saturating_sum(m->instructions, whole);
    return goal;
}

Run run_start(const Job *job, Goal goal, double speed) {
    const Machine *m = &job->machine;
    return (Run){goal, speed, speed, host_time_ns(), m->cycles, m->waited_ns, false, STOP_NONE};
}

static bool is_ahead_at(const Machine *m, const Run *run, Nanoseconds host_ns) {
    return run->speed != 0 && (double)((m->cycles - run->cycles) * CYCLE_NS) / run->speed +
                                      (double)(m->waited_ns - run->waited_ns) / run->wait_speed >
                                  (double)(host_ns - run->host_ns);
}

void run_press_stop(const Job *job, Run *run) {
    run->goal.instructions = job->machine.instructions;
    run->speed = 0;
    run->stopping = true;
}

static Stop stop_if_over(const Job *job, const Run *run) {
    const Machine *m = &job->machine;
    const bool fetched = run->goal.fetch_only && m->instructions >= run->goal.instructions &&
                         !phase_is_fetch(m->cpu.phase);
    if (fetched || machine_steps(m) >= run->goal.steps ||
        steps_within(m, run->goal.instructions) == 0) {
        return run->stopping ? STOP_INTERRUPT : STOP_STEP;
    }
    return m->cycles >= job->spec.max_cycles ? STOP_LIMIT : STOP_NONE;
}

static uint64_t next_pause(Job *job, const Run *run) {
    const Machine *m = &job->machine;
    const char *redone = NULL;
    const uint64_t checkpoint = history_depart(job, &redone);
    if (redone != NULL) {
        notes_say(&job->spec.notes, "repeating what the operator did here: %s", redone);
    }
    uint64_t steps =
        least_of(steps_within(m, run->goal.instructions), job->spec.max_cycles - m->cycles);
    // One transfer can take seconds, so a paced run looks at the time after every step.
    if (run->speed != 0 || run->goal.fetch_only) {
        steps = least_of(steps, 1);
    }
    return least_of(least_of(checkpoint, run->goal.steps), machine_steps(m) + steps);
}

// One step can move all of core to or from a tape.
static uint64_t slice_steps(const Job *job) {
    uint64_t steps = SLICE_STEPS;
    if (job->front_end.shares_thread) {
        steps = job->volumes.all.count > 0 ? SHARED_TAPE_SLICE_STEPS : SHARED_SLICE_STEPS;
    }
    return job_is_observed(job) || inspector_is_awake(&job->inspector) ? steps / 4 : steps;
}

static Stop run_slice(Job *job, const Run *run, Nanoseconds now) {
    const Machine *m = &job->machine;
    const uint64_t end = machine_steps(m) + slice_steps(job);
    if (address_is_valid(run->goal.first)) {
        traps_add(&job->traps, &(Trap){.first = run->goal.first, .last = run->goal.last});
    }
    Stop stop = job_begin(job) ? stop_if_over(job, run) : STOP_NOT_READY;
    while (stop == STOP_NONE && machine_steps(m) < end && !is_ahead_at(m, run, now)) {
        stop = job_advance(job, (RunLimit){end, next_pause(job, run)}, RUN_LIVE);
        if (stop == STOP_NONE) {
            stop = stop_if_over(job, run);
        }
    }
    if (address_is_valid(run->goal.first)) {
        traps_remove(&job->traps, traps_find(&job->traps, 0));
    }
    job->stop = job_sync(job) ? stop : STOP_NOT_READY;
    return job->stop;
}

Slice run_advance(Job *job, Run *run) {
    const Nanoseconds now = host_time_ns();
    if (run->stop == STOP_NONE && !is_ahead_at(&job->machine, run, now)) {
        run->stop = run_slice(job, run, now);
        if (run->stop == STOP_NONE) {
            return SLICE_MORE;
        }
    }
    // At true speed the job's last wait for a device is part of its time too.
    if (run->stop != STOP_STEP && is_ahead_at(&job->machine, run, now)) {
        return SLICE_WAIT;
    }
    return SLICE_DONE;
}

Stop job_run(Job *job, Goal goal) {
    Run run = run_start(job, goal, 0);
    while (run_advance(job, &run) != SLICE_DONE) {
    }
    return run.stop;
}

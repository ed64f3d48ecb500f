#include "job/engine.h"

#include <string.h>

static unsigned watch_kinds(void) {
    return trap_bit(TRAP_CHANGE) | trap_bit(TRAP_MARK) | trap_bit(TRAP_READ) | trap_bit(TRAP_WRITE);
}

static void watch_cycle(Job *job, Phase phase) {
    const Machine *m = &job->machine;
    const Address at = m->cpu.storage_address;
    // Fetching an instruction is not reading it, but indexing does read the index register.
    if ((job->traps.kinds_at[at] & watch_kinds()) != 0 && phase > PHASE_I_8 &&
        phase != PHASE_BRANCH) {
        const unsigned kinds = trap_bit(phase_info(phase)->stores ? TRAP_WRITE : TRAP_READ);
        const bool reads_too = phase == PHASE_ADD_B || phase == PHASE_MULTIPLY_TEST ||
                               phase == PHASE_DIVIDE_B || phase == PHASE_MODIFY_B ||
                               phase == PHASE_EDIT_B;
        traps_see_access(&job->traps,
                         (Access){at, m->cpu.b, m->core[at], m->cpu.instruction_address},
                         kinds | (reads_too ? trap_bit(TRAP_READ) : 0));
    }
}

// Devices report the positions that they touch; what they changed is found by comparing.
static Stop watch_transfer(Job *job) {
    Machine *m = &job->machine;
    Char before[CORE_MAX];
    memcpy(before, m->core, sizeof before);
    job->core_before_transfer = before;
    const Stop stop = machine_step(m);
    job->core_before_transfer = NULL;
    return stop;
}

static bool is_within_fetch(Phase phase) {
    return phase != PHASE_I_OP && phase_is_fetch(phase);
}

static Stop watched_step(Job *job, RunMode mode) {
    Machine *m = &job->machine;
    const Processor before = m->cpu;
    const uint64_t cycles = m->cycles;
    const uint64_t steps = machine_steps(m);
    const bool overflow = m->indicators.overflow;
    const bool watching = (job->traps.kinds & watch_kinds()) != 0;
    const Stop stop =
        watching && phase_is_transfer(before.phase) ? watch_transfer(job) : machine_step(m);
    if (watching && m->cycles != cycles) {
        watch_cycle(job, before.phase);
    }
    if (job->inspector.watching && is_within_fetch(before.phase) &&
        !is_within_fetch(m->cpu.phase)) {
        job->inspector.fetched(job);
    }
    if (m->indicators.overflow && !overflow) {
        traps_see_overflow(&job->traps);
    }
    for (size_t i = 0; i < OBSERVER_COUNT && mode == RUN_LIVE && machine_steps(m) != steps; i++) {
        if (job->observers[i].stepped != NULL) {
            job->observers[i].stepped(job->observers[i].context, job, &before);
        }
    }
    return stop;
}

// The past is known to have carried on from its halts and checks.
static Stop unless_restarted(Job *job, Stop stop, RunMode mode) {
    if (stop == STOP_HALT && cues_answer_halt(&job->cues, &job->machine)) {
        return STOP_NONE;
    }
    if (mode == RUN_LIVE) {
        const bool restarted =
            stop == STOP_HALT && cues_other_halts(&job->cues, &job->machine) <= job->spec.starts;
        return restarted ? STOP_NONE : stop;
    }
    return stop == STOP_HALT || stop == STOP_CHECK ? STOP_NONE : stop;
}

static Stop spring_traps(Job *job, RunMode mode) {
    const Machine *m = &job->machine;
    const Address next = m->cpu.star[STAR_I];
    const bool at_breakpoint =
        next < CORE_MAX && (job->traps.kinds_at[next] & trap_bit(TRAP_ADDRESS)) != 0;
    if (!machine_between_instructions(m) || (!at_breakpoint && !job->traps.any_pending)) {
        return STOP_NONE;
    }
    return traps_spring(&job->traps, m, mode == RUN_LIVE);
}

bool job_is_observed(const Job *job) {
    bool observed = false;
    for (size_t i = 0; i < OBSERVER_COUNT; i++) {
        observed |= job->observers[i].stepped != NULL;
    }
    return observed;
}

static Stop run_unwatched(Job *job, RunLimit limit) {
    Machine *m = &job->machine;
    if (job->spec.engine != ENGINE_CYCLE) {
        return fast_run(job->fast, m, limit);
    }
    return machine_steps(m) < limit.pause ? machine_run(m, limit.pause)
                                          : machine_finish_instruction(m, limit.until);
}

// Runs to the end of one instruction at most, and shows the inspector the end of its fetch.
static Stop run_inspected(Job *job, RunLimit limit) {
    Machine *m = &job->machine;
    Stop stop = machine_between_instructions(m) ? machine_step(m) : STOP_NONE;
    if (is_within_fetch(m->cpu.phase)) {
        while (stop == STOP_NONE && is_within_fetch(m->cpu.phase) &&
               machine_steps(m) < limit.until) {
            stop = machine_step(m);
        }
        if (!is_within_fetch(m->cpu.phase)) {
            job->inspector.fetched(job);
        }
    }
    if (stop != STOP_NONE || machine_between_instructions(m) || machine_steps(m) >= limit.until) {
        return stop;
    }
    return machine_finish_instruction(m, limit.until);
}

static Stop consult_inspector(Job *job, Stop stop) {
    const Inspector *inspector = &job->inspector;
    if (stop != STOP_NONE && stop <= STOP_CHECK) {
        inspector->stopped(job, stop);
    }
    if (stop == STOP_NONE && inspector->stop_after != 0 &&
        inspector->stop_after == job->machine.instructions &&
        machine_between_instructions(&job->machine)) {
        return STOP_STEP;
    }
    return stop;
}

static WatchLevel watch_level_of(const Traps *traps) {
    const unsigned watched = traps->kinds & watch_kinds();
    if ((watched & trap_bit(TRAP_READ)) != 0) {
        return WATCH_READS;
    }
    if ((watched & ~trap_bit(TRAP_MARK)) != 0) {
        return WATCH_STORES;
    }
    return watched != 0 ? WATCH_MARKS : WATCH_NOTHING;
}

static WatchSet watch_set_of(const Traps *traps) {
    return (WatchSet){.flags = traps->kinds_at,
                      .breakpoint = (uint8_t)trap_bit(TRAP_ADDRESS),
                      .watches_overflow = (traps->kinds & trap_bit(TRAP_OVERFLOW)) != 0,
                      .watchpoints = (uint8_t)watch_kinds(),
                      .level = watch_level_of(traps)};
}

static void prepare_fast_engine(Job *job) {
    const WatchSet watches = job->trapping ? watch_set_of(&job->traps) : (WatchSet){0};
    fast_prepare(job->fast, &job->machine,
                 job->spec.engine == ENGINE_PORTABLE ? PORTABLE_ONLY : SUITED_TO_HOST, &watches);
}

// The fast engine goes as far as it can show that no trap will go off. What it stops short of is
// done by the cycle.
static Stop run_to_traps(Job *job, RunLimit limit, RunMode mode) {
    Machine *m = &job->machine;
    const uint64_t steps = machine_steps(m);
    const bool overflow = m->indicators.overflow;
    const Stop stop = job->traps.any_pending ? STOP_NONE : fast_skip(job->fast, m, limit);
    if (machine_steps(m) == steps) {
        return watched_step(job, mode);
    }
    if (m->indicators.overflow && !overflow) {
        traps_see_overflow(&job->traps);
    }
    return stop;
}

Stop job_advance(Job *job, RunLimit limit, RunMode mode) {
    const bool observed = mode == RUN_LIVE && job_is_observed(job);
    const bool inspected =
        (mode == RUN_LIVE || mode == RUN_INSPECTING) && inspector_is_awake(&job->inspector);
    job->inspector.watching = inspected;
    const bool fast = !observed && !inspected && job->spec.engine != ENGINE_CYCLE;
    job->trapping = (mode == RUN_LIVE || mode == RUN_SEARCHING) && job->traps.kinds != 0;
    if (limit.pause > limit.until) {
        limit.pause = limit.until;
    }
    if (fast) {
        prepare_fast_engine(job);
    }
    Stop stop = STOP_NONE;
    while (stop == STOP_NONE && !run_limit_is_reached(limit, &job->machine)) {
        if (!observed && !job->trapping) {
            stop = inspected ? run_inspected(job, limit) : run_unwatched(job, limit);
        } else if (fast) {
            stop = run_to_traps(job, limit, mode);
        } else {
            stop = watched_step(job, mode);
        }
        stop = unless_restarted(job, stop, mode);
        if (stop == STOP_NONE && job->trapping) {
            stop = spring_traps(job, mode);
        }
        if (inspected) {
            stop = consult_inspector(job, stop);
        }
    }
    return stop;
}

uint64_t steps_within(const Machine *m, uint64_t instructions) {
    if (m->instructions >= instructions) {
        return machine_between_instructions(m) ? 0 : 1;
    }
    const uint64_t left = instructions - m->instructions;
    return left > UINT32_MAX ? UINT32_MAX : 2 * left; // no instruction takes fewer than two
}

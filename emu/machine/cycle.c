// The cycle engine: what every step has in common. The phases are listed in phase.h.
#include "machine/logic.h"

static const PhaseInfo phases[PHASE_COUNT] = {
#define X(name, logic, kind, star, step, stores) [PHASE_##name] = {#name, kind, star, step, stores},
    CYCLE_PHASES(X)
#undef X
#define X(name, transfer) [PHASE_##name] = {#name, "wait", STAR_B, 0, false},
        TRANSFER_PHASES(X)
#undef X
};

const PhaseInfo *phase_info(Phase phase) {
    return &phases[phase];
}

// Inlined once for each phase, with that phase's constants.
__attribute__((always_inline)) static inline void
storage_cycle(Machine *m, Char (*logic)(Machine *), Star star, int step) {
    Processor *cpu = &m->cpu;
    const Address address = cpu->star[star];
    if (address >= m->model.core_size) {
        m->other_steps++;
        raise_address_check(m, star);
        return;
    }
    m->cycles++;
    cpu->storage_address = address;
    cpu->b = m->core[address];
    if (has_bad_parity(cpu->b)) {
        raise_process_check(m, address);
    }
    if (step != 0) {
        step_star(m, star, step);
    }
    const Char result = logic(m);
    m->core[address] = result;
}

static void transfer(Machine *m, Stop (*device)(Machine *)) {
    const Stop stalled = device(m);
    if (stalled == STOP_NONE) {
        m->other_steps++;
    } else {
        m->stop = stalled;
    }
}

__attribute__((always_inline)) static inline Stop step(Machine *m) {
    switch (m->cpu.phase) {
#define X(name, logic, kind, star, step, stores)                                                   \
    case PHASE_##name: storage_cycle(m, logic, star, step); break;
        CYCLE_PHASES(X) // NOLINT(bugprone-branch-clone): the I cycles share their logic
#undef X
#define X(name, device)                                                                            \
    case PHASE_##name: transfer(m, device); break;
        TRANSFER_PHASES(X)
#undef X
    case PHASE_COUNT: break;
    }
    const Stop stop = m->stop;
    m->stop = STOP_NONE;
    return stop;
}

Stop machine_step(Machine *m) {
    return step(m);
}

Stop machine_run(Machine *m, uint64_t until) {
    Stop stop = STOP_NONE;
    for (uint64_t steps = machine_steps(m); steps < until && stop == STOP_NONE; steps++) {
        stop = step(m);
    }
    return stop;
}

Stop machine_finish_instruction(Machine *m, uint64_t until) {
    Stop stop = STOP_NONE;
    uint64_t steps = machine_steps(m);
    do {
        stop = step(m);
    } while (stop == STOP_NONE && ++steps < until && !machine_between_instructions(m));
    return stop;
}

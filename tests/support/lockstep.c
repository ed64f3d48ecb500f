#include "support/lockstep.h"

#include "media/snapshot.h"

#include <stddef.h>

static FastEngine *engine;
static Portability chosen;
static Machine reference;
static unsigned fed[FEED_COUNT];

void begin_lockstep(Portability portability) {
    engine = fast_engine_new();
    chosen = portability;
}

FastCounts end_lockstep(void) {
    const FastCounts counts = fast_counts(engine);
    fast_engine_free(engine);
    return counts;
}

static size_t bytes_in_use(const Machine *m) {
    return offsetof(Machine, core) + m->model.core_size;
}

static void remember(const Machine *m) {
    memcpy(&reference, m, bytes_in_use(m));
    memcpy(fed, rig.fed, sizeof fed);
}

// A Check is assigned whole, so its padding holds whatever was on the stack. If the members agree,
// this makes the padding agree too.
static void match_padding(const Check *check, Check *wanted) {
    if (check->kind == wanted->kind && check->star == wanted->star &&
        check->address == wanted->address && check->feature == wanted->feature) {
        memcpy(wanted, check, sizeof *wanted);
    }
}

static void require_same(const Machine *m, Stop stop, Stop wanted) {
    match_padding(&m->check, &reference.check);
    // The full comparison names the difference, but is too slow to do every time.
    const bool same = memcmp(m, &reference, bytes_in_use(m)) == 0;
    const char *difference = same ? NULL : machine_difference(m, &reference);
    const unsigned at = reference.cpu.instruction_address;
    require(same && stop == wanted, "%s differs after %s, at %u",
            difference != NULL ? difference : "the stop", text_at(m, at, at + 8), at);
}

Stop run_both(Machine *m, RunLimit limit) {
    remember(m);
    fast_prepare(engine, m, chosen, &(WatchSet){0});
    const Stop stop = fast_run(engine, m, limit);
    memcpy(rig.fed, fed, sizeof fed);
    Stop wanted = STOP_NONE;
    while (wanted == STOP_NONE && !run_limit_is_reached(limit, &reference)) {
        wanted = machine_step(&reference);
    }
    require_same(m, stop, wanted);
    return stop;
}

Stop step_both(Machine *m) {
    return run_both(m, (RunLimit){machine_steps(m) + 1, UINT64_MAX});
}

static WatchLevel level_of_cycle(Phase phase) {
    const Processor *cpu = &reference.cpu;
    if (has_mark(cpu->b) != has_mark(reference.core[cpu->storage_address])) {
        return WATCH_MARKS;
    }
    return phase_info(phase)->stores ? WATCH_STORES : WATCH_READS;
}

static Stop step_unwatched(const WatchSet *watches, bool first) {
    const Phase phase = reference.cpu.phase;
    const Address next = reference.cpu.star[STAR_I];
    const uint64_t cycles = reference.cycles;
    require(first || phase != PHASE_I_OP || (watches->flags[next] & watches->breakpoint) == 0,
            "it passed the breakpoint at %u", next);
    const Stop stop = machine_step(&reference);
    const Address at = reference.cpu.storage_address;
    if (reference.cycles > cycles && phase > PHASE_I_8 && phase != PHASE_BRANCH &&
        (watches->flags[at] & watches->watchpoints) != 0) {
        require(watches->level < level_of_cycle(phase), "op %o touched %u", reference.cpu.op, at);
    }
    return stop;
}

Stop skip_both(Machine *m, RunLimit limit, const WatchSet *watches) {
    remember(m);
    const uint64_t start = machine_steps(m);
    const bool overflow = m->indicators.overflow;
    fast_prepare(engine, m, chosen, watches);
    const Stop stop = fast_skip(engine, m, limit);
    Stop wanted = STOP_NONE;
    while (wanted == STOP_NONE && machine_steps(&reference) < machine_steps(m)) {
        require(!watches->watches_overflow || reference.indicators.overflow == overflow ||
                    !machine_between_instructions(&reference),
                "it passed a change of the overflow indicator");
        wanted = step_unwatched(watches, machine_steps(&reference) == start);
    }
    require_same(m, stop, wanted);
    return stop;
}

bool host_has_native_code(void) {
#ifdef WORDMARK_TRANSLATOR
    return true;
#else
    return false;
#endif
}

void translate_now(void) {
    require(fast_translate(engine) == (chosen == SUITED_TO_HOST && host_has_native_code()),
            "it did not translate as it should");
}

void rehearse(Machine *m, uint64_t cycles) {
    remember(m);
    const RunLimit limit = {machine_steps(m) + cycles, UINT64_MAX};
    for (int take = 0; take < 2; take++) {
        fast_prepare(engine, m, chosen, &(WatchSet){0});
        fast_run(engine, m, limit);
        memcpy(m, &reference, bytes_in_use(m));
        memcpy(rig.fed, fed, sizeof fed);
    }
    translate_now();
}

void start_at(Machine *m, unsigned address) {
    machine_abandon_instruction(m);
    m->cpu.star[STAR_I] = (Address)address;
}

void put_address(Machine *m, unsigned first, unsigned address) {
    for (unsigned place = HUNDREDS; place <= UNITS; place++) {
        m->core[first + place] = address_char((Address)address, place);
    }
}

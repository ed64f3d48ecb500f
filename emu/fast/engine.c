// A fast engine's life between runs.
#include "fast/engine.h"

#include "base/memory.h"

#include <stdlib.h>

// How many busy instructions to interpret before translating again. Each that is translated costs
// about as much as interpreting a hundred. The wait also grows with all that has been interpreted,
// for the sake of a program that no translation will ever suit.
static uint64_t recompile_threshold(const FastEngine *engine) {
    enum { LEAST = 4000, FOR_EACH = 200 };
    const size_t translated = engine->native.addresses.count;
    return LEAST + (translated > 0
                        ? FOR_EACH * translated + engine->counts.interpreted.instructions / 4
                        : 0);
}

FastEngine *fast_engine_new(void) {
    FastEngine *engine = allocate(sizeof *engine);
    engine->decoded = allocate(CORE_MAX * sizeof(Decoded));
    tables_fill(&engine->tables);
    return engine;
}

void fast_engine_free(FastEngine *engine) {
    if (engine != NULL) {
        native_discard(&engine->native);
        free(engine->decoded);
    }
    free(engine);
}

FastCounts fast_counts(const FastEngine *engine) {
    return engine->counts;
}

bool fast_translate(FastEngine *engine) {
    engine->translates = engine->translates && native_translate(engine);
    engine->until_translation = recompile_threshold(engine);
    return engine->translates;
}

static void forget_translation(FastEngine *engine) {
    native_discard(&engine->native);
    engine->until_translation = recompile_threshold(engine);
}

static void adopt(FastEngine *engine, const Machine *m, Portability portability) {
    forget_translation(engine);
    memset(engine->decoded, 0, engine->core_size * sizeof engine->decoded[0]);
    memset(engine->runs, 0, engine->core_size);
    engine->machine = m;
    engine->core_size = m->model.core_size;
    engine->inner_size = engine->core_size - (size_t)LOW_MARGIN;
    engine->without = m->model.without;
    engine->portability = portability;
    engine->translates = portability == SUITED_TO_HOST;
    engine->kernels = kernels_choose(portability == SUITED_TO_HOST);
}

// Returns whether the watched positions have changed. Breakpoints share their flags, and may have.
static bool measure_clearance(FastEngine *engine, const WatchSet *watches) {
    if (watches->level == WATCH_NOTHING ||
        (engine->watches.level != WATCH_NOTHING &&
         watches->watchpoints == engine->watches.watchpoints &&
         memcmp(engine->watched_flags, watches->flags, CORE_MAX) == 0)) {
        return false;
    }
    memcpy(engine->watched_flags, watches->flags, CORE_MAX);
    bool changed = false;
    Address clear = CORE_MAX;
    for (size_t at = 0; at < CORE_MAX; at++) {
        clear = (watches->flags[at] & watches->watchpoints) != 0 ? 0 : (Address)(clear + 1);
        changed |= engine->clearance[at] != clear;
        engine->clearance[at] = clear;
    }
    return changed;
}

// Native code stops for the watch set that it was made for, and runs through any new breakpoint.
static bool translation_suits(const FastEngine *engine, const WatchSet *watches) {
    const WatchSet *old = &engine->watches;
    bool suits = watches->watches_overflow == old->watches_overflow && watches->level == old->level;
    for (size_t i = 0; suits && watches->flags != NULL && i < engine->native.addresses.count; i++) {
        suits = !is_breakpoint(watches, engine->native.addresses.items[i]);
    }
    return suits;
}

void fast_prepare(FastEngine *engine, const Machine *m, Portability portability,
                  const WatchSet *watches) {
    const bool watches_moved = measure_clearance(engine, watches);
    if (engine->machine != m || engine->core_size != m->model.core_size ||
        engine->without != m->model.without || engine->portability != portability) {
        adopt(engine, m, portability);
    } else if (watches_moved || !translation_suits(engine, watches)) {
        forget_translation(engine);
    }
    engine->watches = *watches;
    // Bad parity is only ever planted from outside, so core that is free of it stays so.
    engine->parity_is_good = !any_top_bit(m->core, CORE_MAX) && !has_bad_parity(m->cpu.a);
}

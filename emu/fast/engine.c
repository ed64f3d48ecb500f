// A fast engine's life between runs.
#include "fast/engine.h"

#include "base/memory.h"
#include "fast/fields.h"

#include <stdlib.h>

// Translating costs about as much as interpreting a few thousand instructions, and a hundred more
// for each that is translated. By waiting for twice that, it never adds much to a run.
enum { PATIENCE = 8000, PATIENCE_FOR_EACH = 200 };

FastEngine *fast_engine_new(void) {
    FastEngine *engine = allocate(sizeof *engine);
    engine->decoded = allocate(CORE_MAX * sizeof(Decoded));
    fill_tables(&engine->tables);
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
    engine->next_translation =
        engine->counts.interpreted + PATIENCE + PATIENCE_FOR_EACH * engine->native.addresses.count;
    return engine->translates;
}

static void forget_translation(FastEngine *engine) {
    native_discard(&engine->native);
    engine->next_translation = engine->counts.interpreted + PATIENCE;
}

static void adopt(FastEngine *engine, const Machine *m, Portability portability) {
    forget_translation(engine);
    memset(engine->decoded, 0, engine->core_size * sizeof engine->decoded[0]);
    memset(engine->runs, 0, engine->core_size);
    engine->machine = m;
    engine->core_size = m->model.core_size;
    engine->without = m->model.without;
    engine->portability = portability;
    engine->translates = portability == SUITED_TO_HOST;
    engine->kernels = choose_kernels(portability == SUITED_TO_HOST);
}

// Native code stops for the fence that it was made for, and runs through any new breakpoint.
static bool translation_suits(const FastEngine *engine, const Fence *fence) {
    const Fence *old = &engine->fence;
    bool suits = fence->minds_overflow == old->minds_overflow && fence->concern == old->concern &&
                 (fence->concern == MINDS_NOTHING ||
                  (fence->first == old->first && fence->last == old->last));
    for (size_t i = 0; suits && fence->flags != NULL && i < engine->native.addresses.count; i++) {
        suits = !is_breakpoint(fence, engine->native.addresses.items[i]);
    }
    return suits;
}

void fast_prepare(FastEngine *engine, const Machine *m, Portability portability,
                  const Fence *fence) {
    if (engine->machine != m || engine->core_size != m->model.core_size ||
        engine->without != m->model.without || engine->portability != portability) {
        adopt(engine, m, portability);
    } else if (!translation_suits(engine, fence)) {
        forget_translation(engine);
    }
    engine->fence = *fence;
    // Bad parity is only ever planted from outside, so core that is free of it stays so.
    engine->parity_is_good = !any_bad_parity(m->core) && !has_bad_parity(m->cpu.a);
}

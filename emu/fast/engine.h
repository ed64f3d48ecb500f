// The inside of a FastEngine. It keeps a decoded entry for each address, counts how often each has
// run, and holds the translation of the busy ones. All of it can be thrown away and worked out
// again from the Machine.
#ifndef WORDMARK_FAST_ENGINE_H
#define WORDMARK_FAST_ENGINE_H

#include "fast/decode.h"
#include "fast/fast.h"
#include "fast/native.h"
#include "fast/vectors.h"

// An op that uses no more than this many positions can start anywhere above them.
enum { LOW_MARGIN = 5 };

struct FastEngine {
    const Machine *machine; // with the model that the entries were decoded for
    size_t inner_size;      // of the core above LOW_MARGIN
    Address core_size;
    FeatureSet without;
    Portability portability;
    const Kernels *kernels;
    WatchSet watches;
    bool translates; // until the host turns out not to allow it
    bool parity_is_good;
    uint64_t room;              // for an Execution: LONGEST_PASSES cycles or more, or none
    uint64_t until_translation; // busy instructions that are yet to be interpreted
    Decline decline;            // the reason for the last
    FastCounts counts;
    Decoded *decoded; // by address
    Tables tables;
    Native native;
    uint8_t runs[CORE_MAX];          // how often each entry has been interpreted, up to 255
    uint8_t watched_flags[CORE_MAX]; // the watch set's, when `clearance` was worked out
    Address clearance[CORE_MAX];     // how many positions from each, leftwards, are not watched
};

static inline bool is_breakpoint(const WatchSet *watches, size_t address) {
    return watches->flags != NULL && (watches->flags[address] & watches->breakpoint) != 0;
}

// Says whether the watch set covers this use of `length` positions up to `last`.
static inline bool crosses(const FastEngine *engine, size_t last, size_t length, WatchLevel use) {
    return engine->watches.level >= use && (last >= CORE_MAX || engine->clearance[last] < length);
}

// watch_set.c: whether the fetch or the execution could set off a watchpoint. In doubt, it could.
bool fetch_might_touch(const FastEngine *engine, const Decoded *decoded);
bool execution_might_touch(const FastEngine *engine, Form form, size_t a, size_t b);

#endif

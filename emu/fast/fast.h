// The fast engine. It does the common, clean instructions whole, and hands every other to the cycle
// engine. Between instructions nothing in a Machine tells the two apart.
#ifndef WORDMARK_FAST_FAST_H
#define WORDMARK_FAST_FAST_H

#include "machine/machine.h"

// Holds only what can be worked out again, so core may be changed behind its back.
typedef struct FastEngine FastEngine;

typedef enum Portability { USE_VECTORS /* if the host has them */, PORTABLE_ONLY } Portability;

FastEngine *fast_engine_new(Portability portability);
void fast_engine_free(FastEngine *engine);

// Both count machine_steps. A run ends between instructions once it has reached `pause`, and
// wherever it is at `until`.
typedef struct Stretch {
    uint64_t pause;
    uint64_t until;
} Stretch;

static inline bool stretch_is_over(Stretch stretch, const Machine *m) {
    const uint64_t steps = machine_steps(m);
    return steps >= stretch.until || (steps >= stretch.pause && machine_between_instructions(m));
}

Stop fast_run(FastEngine *engine, Machine *m, Stretch stretch);

// Each includes those before it.
typedef enum Concern { MINDS_MARKS, MINDS_STORES, MINDS_READS } Concern;

// What a debugger is waiting for.
typedef struct Fence {
    const uint8_t *flags; // for each address
    uint8_t breakpoint;   // the flag of one
    Address first;        // of the watched positions; none if it is above `last`
    Address last;
    Concern concern;
} Fence;

// Runs instructions for as long as nothing could come of them. It stops on reaching a breakpoint,
// after an overflow, and before an instruction that might touch a watched position or is not
// common.
void fast_skip(FastEngine *engine, Machine *m, Stretch stretch, const Fence *fence);

// How many instructions it has done without the cycle engine's help.
uint64_t fast_instruction_count(const FastEngine *engine);

#endif

// The fast engine. It does instructions whole, however untidy their fields are, and hands faults
// and devices to the cycle engine. Between instructions nothing in a Machine tells the two apart.
//
//     FastEngine *engine = fast_engine_new();
//     fast_prepare(engine, &m, SUITED_TO_HOST, &(WatchSet){0});
//     const Stop stop = fast_run(engine, &m, (RunLimit){1000000, UINT64_MAX});
#ifndef WORDMARK_FAST_FAST_H
#define WORDMARK_FAST_FAST_H

#include "machine/machine.h"

// Holds only what can be worked out again.
typedef struct FastEngine FastEngine;

FastEngine *fast_engine_new(void);
void fast_engine_free(FastEngine *engine);

typedef enum Portability {
    SUITED_TO_HOST, // with native code and wide vectors, if the host has them
    PORTABLE_ONLY,
} Portability;

// Each includes those before it.
typedef enum WatchLevel { WATCH_NOTHING, WATCH_MARKS, WATCH_STORES, WATCH_READS } WatchLevel;

// What a debugger is waiting for. All zeros is nothing.
typedef struct WatchSet {
    const uint8_t *flags; // for each address; NULL if there is no debugger
    uint8_t breakpoint;   // the flag of one
    uint8_t watchpoints;  // the flags of the positions that `level` is for
    bool watches_overflow;
    WatchLevel level;
} WatchSet;

// Call before a run, and again whenever anything but the machine itself may have changed its core,
// its model or the watch set's flags.
void fast_prepare(FastEngine *engine, const Machine *m, Portability portability,
                  const WatchSet *watches);

// Both count machine_steps. A run ends between instructions once it has reached `pause`, and
// wherever it is at `until`.
typedef struct RunLimit {
    uint64_t pause;
    uint64_t until;
} RunLimit;

static inline bool run_limit_is_reached(RunLimit limit, const Machine *m) {
    const uint64_t steps = machine_steps(m);
    return steps >= limit.until || (steps >= limit.pause && machine_between_instructions(m));
}

Stop fast_run(FastEngine *engine, Machine *m, RunLimit limit);

// Runs for as long as the cycle engine is not needed and nothing could come of it, which may be not
// at all. It passes a breakpoint only at the start. It stops after a change of the overflow
// indicator, and before a cycle that might touch a watched position, in the middle of an
// instruction if need be.
Stop fast_skip(FastEngine *engine, Machine *m, RunLimit limit);

// Turns the instructions that have run so far into native code now, and not when that would pay.
// Returns false if the host cannot.
bool fast_translate(FastEngine *engine);

// Why an instruction, or its execution, was left to the cycle engine.
typedef enum Decline {
    DECLINE_DEVICE,   // input, output or a halt
    DECLINE_FAULT,    // it is about to fail a check, or may
    DECLINE_OVERFLOW, // of a divide
    DECLINE_OVERLAP,  // it stores into its own A field, in a way that makes nonsense of the result
    DECLINE_RARITY,   // an op for column binary or compressed tape, or one of great length
    DECLINE_PARITY,   // somebody has planted bad parity in core
    DECLINE_LIMIT,    // the run has to end at an exact cycle, and that is near
    DECLINE_COUNT,
} Decline;

typedef struct TierCounts {
    uint64_t instructions;
    uint64_t cycles;
} TierCounts;

// What has been done by each means. An instruction counts where it was fetched.
typedef struct FastCounts {
    TierCounts native;
    TierCounts interpreted;
    uint64_t declined_cycles[DECLINE_COUNT]; // that fast_run gave to the cycle engine
} FastCounts;

FastCounts fast_counts(const FastEngine *engine);

#endif

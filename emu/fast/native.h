// The one interface between the fast engine and the translator, which turns the busy instructions
// into the host's own code. fast/x86 implements it. Other hosts get the stand-ins at the end of
// this file, which never translate, so that the interpreter does everything.
//
// A translation is made of all those instructions at once, from their decoded entries, and is never
// patched. It checks that an instruction is unchanged before going on to it, and that its fields
// have the lengths expected, and leaves to the interpreter whatever is otherwise. When that has had
// enough to do, the whole translation is made again.
#ifndef WORDMARK_FAST_NATIVE_H
#define WORDMARK_FAST_NATIVE_H

#include "base/memory.h"
#include "fast/fast.h"
#include "fast/tables.h"

// A budget counts down the cycles left to run and, in its low bits, instructions.
typedef int64_t Budget;

enum { BUDGET_SHIFT = 20, BUDGET_CYCLE = 1 << BUDGET_SHIFT, NATIVE_CYCLES_MAX = BUDGET_CYCLE };

// Runs from I-STAR until the budget is spent or it cannot go on. Returns what is left.
typedef Budget Trampoline(FastEngine *engine, Machine *m, Budget budget);

// All zeros is no translation.
typedef struct Native {
    LIST(Address) addresses; // of the instructions, ascending
    bool loaded;             // it left with the registers loaded for the instruction at I-STAR
#ifdef WORDMARK_TRANSLATOR
    void *code;
    size_t size;
    Trampoline *trampoline;
    AddressSum index_sums[3];
    uint32_t entries[CORE_MAX]; // where in the code each can be entered, or 0
#endif
} Native;

#ifdef WORDMARK_TRANSLATOR

// Returns false, leaving no translation, if the host will not run what we write.
bool native_translate(FastEngine *engine);

void native_discard(Native *native);

static inline bool native_has_entry(const Native *native, size_t address) {
    return native->entries[address] != 0;
}

// Does instructions until the budget is spent or it cannot go on, and returns what is left. The
// caller adds what was spent to the machine's counts.
Budget native_run(FastEngine *engine, Machine *m, Budget budget);

#else

static inline bool native_translate(FastEngine *engine) {
    (void)engine;
    return false;
}

static inline void native_discard(Native *native) {
    (void)native;
}

static inline bool native_has_entry(const Native *native, size_t address) {
    (void)native, (void)address;
    return false;
}

static inline Budget native_run(FastEngine *engine, Machine *m, Budget budget) {
    (void)engine, (void)m;
    return budget;
}

#endif

#endif

// The processor in the interpreter's hands. No pointer to a State leaves the inlined code, so the
// compiler keeps it in the host's registers.
#ifndef WORDMARK_FAST_STATE_H
#define WORDMARK_FAST_STATE_H

#include "fast/execute.h"

typedef struct State {
    FastEngine *engine;
    Machine *m;
    Decoded *entries;
    Decoded *decoded; // the last instruction fetched
    size_t i;         // the three address registers
    size_t a;
    size_t b;
    Budget budget;  // native code spends the same one
    Budget counted; // as it was when the machine's counts were last brought up to date
} State;

INLINED void take_registers(State *s) {
    const Address *star = s->m->cpu.star;
    s->decoded = NULL;
    s->i = star[STAR_I];
    s->a = star[STAR_A];
    s->b = star[STAR_B];
}

INLINED void spend(State *s, size_t cycles) {
    s->budget -= (Budget)cycles * BUDGET_CYCLE;
}

INLINED void put_back_registers(const State *s) {
    Processor *cpu = &s->m->cpu;
    cpu->star[STAR_I] = (Address)s->i;
    cpu->star[STAR_A] = (Address)s->a;
    cpu->star[STAR_B] = (Address)s->b;
    if (s->decoded != NULL) {
        cpu->instruction_address = s->decoded->address;
        cpu->op = s->decoded->op;
        cpu->length = s->decoded->length;
    }
}

INLINED void put_back_counts(State *s) {
    s->m->cycles += (uint64_t)(s->counted - s->budget) / BUDGET_CYCLE;
    s->m->instructions += (uint64_t)(s->counted - s->budget) % BUDGET_CYCLE;
    s->counted = s->budget;
}

// As has_room does.
INLINED bool is_clear_of_ends(const State *s, size_t address, size_t count) {
    return USUALLY(address - LOW_MARGIN < s->engine->inner_size) ||
           (address < LOW_MARGIN && address >= count);
}

INLINED bool both_are_clear_of_ends(const State *s, size_t count) {
    return is_clear_of_ends(s, s->a, count) && is_clear_of_ends(s, s->b, count);
}

#endif

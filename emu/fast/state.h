// The processor in the interpreter's hands. No pointer to a State leaves the inlined code, so the
// compiler keeps it in the host's registers.
#ifndef WORDMARK_FAST_STATE_H
#define WORDMARK_FAST_STATE_H

#include "fast/execute.h"

#define USUALLY(condition) __builtin_expect(!!(condition), 1)

typedef struct State {
    FastEngine *engine;
    Machine *m;
    Decoded *decoded; // the last instruction fetched
    size_t i;         // the three address registers
    size_t a;
    size_t b;
    uint64_t cycles;
} State;

INLINED State state_of(FastEngine *engine, Machine *m) {
    const Address *star = m->cpu.star;
    return (State){engine, m, NULL, star[STAR_I], star[STAR_A], star[STAR_B], m->cycles};
}

INLINED void put_back(const State *s) {
    Processor *cpu = &s->m->cpu;
    cpu->star[STAR_I] = (Address)s->i;
    cpu->star[STAR_A] = (Address)s->a;
    cpu->star[STAR_B] = (Address)s->b;
    s->m->cycles = s->cycles;
    if (s->decoded != NULL) {
        cpu->instruction_address = (Address)(s->decoded->after - s->decoded->length);
        cpu->op = s->decoded->op;
        cpu->length = s->decoded->length;
    }
}

// As has_room does.
INLINED bool is_clear_of_ends(const State *s, size_t address, size_t count) {
    return USUALLY(address < s->engine->core_size) && USUALLY(address >= count);
}

#endif

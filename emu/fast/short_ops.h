// The ops that store one character, one word mark or one address. They answer as those of
// branches.h do.
#ifndef WORDMARK_FAST_SHORT_OPS_H
#define WORDMARK_FAST_SHORT_OPS_H

#include "fast/state.h"
#include "machine/logic.h"

INLINED bool move_bits(State *s, unsigned bits) {
    if (!both_are_clear_of_ends(s, 1)) {
        return false;
    }
    const Char a = s->m->cpu.a = s->m->core[s->a--];
    end_at(s->m, s->b);
    s->m->core[s->b] = (Char)((a & bits) | (s->m->core[s->b] & ~bits));
    s->b--;
    spend(s, 2);
    return true;
}

INLINED bool set_marks(State *s, Char mark) {
    if (!both_are_clear_of_ends(s, 1)) {
        return false;
    }
    Char *core = s->m->core;
    const Char a = s->m->cpu.a = core[s->a];
    core[s->a--] = code_of(a) | mark;
    end_at(s->m, s->b);
    core[s->b] = code_of(core[s->b]) | mark;
    s->b--;
    spend(s, 2);
    return true;
}

INLINED void put_address(const State *s, size_t units, size_t address, Spelled kept) {
    Char *first = &s->m->core[units - ADDRESS_LENGTH];
    Spelled text = 0;
    memcpy(&text, first, sizeof text);
    text = (text & kept) | s->engine->tables.spelled[address];
    memcpy(first, &text, sizeof text);
}

// For a store of A-STAR, the fetch has moved that to B-STAR.
INLINED bool store_b_star(State *s, unsigned cycles) {
    if (!is_clear_of_ends(s, s->a, ADDRESS_LENGTH) || !USUALLY(s->b < CORE_MAX)) {
        return false;
    }
    end_at(s->m, s->a - UNITS);
    put_address(s, s->a, s->b, kept_by_store());
    s->a -= ADDRESS_LENGTH;
    spend(s, cycles);
    return true;
}

INLINED bool modify_address(State *s) {
    const bool staggered = s->a - s->b + UNITS <= 2 * (size_t)UNITS && s->a != s->b;
    if (!both_are_clear_of_ends(s, ADDRESS_LENGTH) || staggered) {
        s->engine->decline = staggered ? DECLINE_OVERLAP : DECLINE_FAULT;
        return false;
    }
    Processor *cpu = &s->m->cpu;
    const Char *a = &s->m->core[s->a - UNITS];
    const Char *b = &s->m->core[s->b - UNITS];
    const AddressSum sum =
        sum_at(&s->engine->tables.parts, a) + sum_at(&s->engine->tables.parts, b);
    cpu->a = a[HUNDREDS];
    put_address(s, s->b, address_of_sum(sum), kept_by_modify());
    end_at(s->m, s->b);
    // The last cycle finds the units before the carry is in their zone.
    cpu->b = under_mark_of(cpu->b, code_of((Char)(cpu->b - sum_carries(sum) * BIT_A)));
    s->a -= ADDRESS_LENGTH;
    s->b -= sum_carries(sum) ? 1 : ADDRESS_LENGTH;
    spend(s, MODIFY_CYCLES);
    return true;
}

#endif

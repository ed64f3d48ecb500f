// The ops that store one character, one word mark or one address.
#include "fast/execute.h"
#include "machine/logic.h"

#include <stdlib.h>

static Cycles move_bits(Machine *m, unsigned bits) {
    if (!both_have_room(m, 1)) {
        return DECLINED;
    }
    Char *to = at_b(m);
    const Cycles cycles = pass_over(m, 1, 1);
    *to = (Char)((m->cpu.a & bits) | (m->cpu.b & ~bits));
    return cycles;
}

Cycles execute_move_digit(const FastEngine *engine, Machine *m) {
    (void)engine;
    return move_bits(m, DIGIT_BITS);
}

Cycles execute_move_zone(const FastEngine *engine, Machine *m) {
    (void)engine;
    return move_bits(m, ZONE_BITS);
}

static Cycles set_marks(Machine *m, Char mark) {
    if (!both_have_room(m, 1)) {
        return DECLINED;
    }
    Char *first = at_a(m);
    Char *second = at_b(m);
    const Char was = *first;
    *first = code_of(was) | mark;
    const Cycles cycles = pass_over(m, 1, 1);
    m->cpu.a = was;
    *second = code_of(*second) | mark;
    return cycles;
}

Cycles execute_set_marks(const FastEngine *engine, Machine *m) {
    (void)engine;
    return set_marks(m, WORD_MARK);
}

Cycles execute_clear_marks(const FastEngine *engine, Machine *m) {
    (void)engine;
    return set_marks(m, 0);
}

static void put_address(Char *units, Spelled address, Spelled kept) {
    Spelled text = 0;
    memcpy(&text, units - ADDRESS_LENGTH, sizeof text);
    text = (text & kept) | address;
    memcpy(units - ADDRESS_LENGTH, &text, sizeof text);
}

static Cycles store_b_star(const FastEngine *engine, Machine *m, Cycles cycles) {
    Address *star = m->cpu.star;
    if (!has_room(m, STAR_A, ADDRESS_LENGTH) || star[STAR_B] >= CORE_MAX) {
        return DECLINED;
    }
    end_at(m, star[STAR_A] - (size_t)UNITS);
    put_address(at_a(m), engine->tables.spelled[star[STAR_B]], kept_by_store());
    star[STAR_A] -= ADDRESS_LENGTH;
    return cycles;
}

// The fetch has moved the old A-STAR to B-STAR.
Cycles execute_store_a(const FastEngine *engine, Machine *m) {
    return store_b_star(engine, m, STORE_A_CYCLES);
}

Cycles execute_store_b(const FastEngine *engine, Machine *m) {
    return store_b_star(engine, m, STORE_B_CYCLES);
}

Cycles execute_modify_address(const FastEngine *engine, Machine *m) {
    Address *star = m->cpu.star;
    const int distance = abs(star[STAR_A] - star[STAR_B]);
    if (!both_have_room(m, ADDRESS_LENGTH) || (distance > 0 && distance < ADDRESS_LENGTH)) {
        return DECLINED;
    }
    const Char *a = at_a(m) - UNITS;
    const Char *b = at_b(m) - UNITS;
    const AddressSum sum = sum_at(engine->tables.parts, a) + sum_at(engine->tables.parts, b);
    const bool ends_on_tens = address_tag(b) != 0 ? modify_ends_on_tens(a, b) : sum_carries(sum);
    m->cpu.a = a[HUNDREDS];
    put_address(at_b(m), engine->tables.spelled[address_of_sum(sum)], kept_by_modify());
    end_at(m, star[STAR_B]);
    // The last cycle finds the units before the carry is in their zone.
    m->cpu.b = under_mark_of(m->cpu.b, code_of((Char)(m->cpu.b - sum_carries(sum) * BIT_A)));
    star[STAR_A] -= ADDRESS_LENGTH;
    star[STAR_B] = (Address)(star[STAR_B] - (ends_on_tens ? 1 : ADDRESS_LENGTH));
    return MODIFY_CYCLES;
}

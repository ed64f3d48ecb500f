// Moving, comparing and clearing fields of any length.
#include "base/minmax.h"
#include "fast/execute.h"
#include "fast/fields.h"

// `count` positions leftwards, none of which has a mark.
static void copy_unmarked(Char *to, const Char *from, size_t count) {
    if (from == to + 1) { // the usual way to spread a character
        memset(to + 1 - count, *from, count);
    } else if (!feeds_itself(from, to, count + 1)) {
        memmove(to + 1 - count, from + 1 - count, count);
    } else {
        for (size_t done = 0; done < count; done++) {
            *(to - done) = *(from - done);
        }
    }
}

Cycles execute_move(const FastEngine *engine, Machine *m) {
    const size_t length = measure_both(engine, m);
    if (length == 0) {
        return declined(DECLINE_FAULT);
    }
    const Char *from = at_a(m);
    Char *to = at_b(m);
    if (length <= LANES && !feeds_itself(from, to, length)) {
        const Lanes codes = lanes_ending_at(from);
        pass_over(m, length, length);
        store_codes(to, codes, length);
    } else {
        copy_unmarked(to, from, length - 1);
        pass_over(m, length, length);
        *(to + 1 - length) = under_mark_of(m->cpu.b, m->cpu.a);
    }
    return (Cycles)(2 * length);
}

Cycles execute_load(const FastEngine *engine, Machine *m) {
    const size_t length = measure_a(engine, m);
    if (length == 0 || length > m->cpu.star[STAR_B] || feeds_itself(at_a(m), at_b(m), length)) {
        return declined(DECLINE_FAULT);
    }
    const Cycles cycles = pass_over(m, length, length);
    memmove(at_b(m) + 1, at_a(m) + 1, length);
    return cycles;
}

Cycles execute_compare(const FastEngine *engine, Machine *m) {
    const size_t length = measure_both(engine, m);
    if (length == 0) {
        return declined(DECLINE_FAULT);
    }
    const Char *a = at_a(m) + 1 - length;
    const Char *b = at_b(m) + 1 - length;
    size_t at = 0; // the first position that differs
    unsigned different = 0;
    for (; different == 0 && at < length; at += LANES) {
        different = top_bits((Lanes)(((load_lanes(a + at) ^ load_lanes(b + at)) & CODE_BITS) != 0));
    }
    at = different != 0 ? at - LANES + (unsigned)__builtin_ctz(different) : length;
    if (!has_mark(*b)) {
        m->indicators.comparison = COMPARE_HIGH;
    } else if (at < length) {
        const uint8_t *rank = engine->tables.rank;
        m->indicators.comparison = rank[b[at]] > rank[a[at]] ? COMPARE_HIGH : COMPARE_LOW;
    } else if (m->cpu.length > 1) { // a chained compare goes on from the last
        m->indicators.comparison = COMPARE_EQUAL;
    }
    return pass_over(m, length, length);
}

Cycles execute_move_record(const FastEngine *engine, Machine *m) {
    if (!both_have_room(m, 0)) {
        return declined(DECLINE_FAULT);
    }
    Processor *cpu = &m->cpu;
    const size_t a = cpu->star[STAR_A];
    const size_t b = cpu->star[STAR_B];
    const size_t length = fields_record_length(&m->core[a], engine->core_size - 1U - MAX(a, b));
    if (length == 0 || (b > a && b - a < length)) {
        return declined(DECLINE_FAULT);
    }
    cpu->star[STAR_A] = (Address)(a + length);
    cpu->star[STAR_B] = (Address)(b + length);
    cpu->storage_address = (Address)(b + length - 1);
    cpu->a = m->core[a + length - 1];
    cpu->b = m->core[b + length - 1];
    for (size_t done = 0; done < length; done += LANES) {
        store_lanes(&m->core[b + done], load_lanes(&m->core[a + done]),
                    ~last_lanes(LANES - in_block(length, done)) & CODE_BITS);
    }
    return (Cycles)(2 * length);
}

// Without the branch that may follow.
Cycles execute_clear_storage(const FastEngine *engine, Machine *m) {
    if (!has_room(m, STAR_B, 0)) {
        return declined(DECLINE_FAULT);
    }
    const unsigned count = m->cpu.star[STAR_B] % 100U + 1;
    const unsigned first = m->cpu.star[STAR_B] + 1 - count;
    end_at(m, first);
    fields_blank_out(&m->core[first], count);
    m->cpu.star[STAR_B] = (Address)((first == 0 ? engine->core_size : first) - 1);
    return count;
}

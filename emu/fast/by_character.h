// Field ops done a character at a time, as the machine does them. The interpreter inlines these for
// short fields, where a wide load would have to wait for the narrow stores before it. They also
// serve for fields of any length that overlap, since each reads what it has just stored.
//
// Each leaves the A and B registers. The caller sees to the address registers.
#ifndef WORDMARK_FAST_BY_CHARACTER_H
#define WORDMARK_FAST_BY_CHARACTER_H

#include "fast/execute.h"

#define UNROLLED _Pragma("GCC unroll 5")

// No more of A is taken than B has room for.
typedef struct Operands {
    const Char *from; // the units positions
    Char *to;
    size_t a_length;
    size_t b_length;
} Operands;

// B has one word mark, and it stays.
INLINED Char mark_at(const Operands *o, size_t leftwards) {
    return leftwards + 1 == o->b_length ? WORD_MARK : 0;
}

INLINED void end_pass(Machine *m, Char a, Char b) {
    m->cpu.a = a;
    m->cpu.b = b;
}

// `kept` is the bits of B's last position that stay. No position before that has a mark in A.
INLINED void copy_by_character(Machine *m, const Operands *o, Char kept) {
    const size_t last = o->b_length - 1;
    UNROLLED for (size_t i = 0; i < last; i++) {
        *(o->to - i) = *(o->from - i);
    }
    end_pass(m, *(o->from - last), *(o->to - last));
    *(o->to - last) = (Char)((m->cpu.b & kept) | (m->cpu.a & ~kept));
}

// A chained compare goes on from the last.
INLINED void compare_by_character(const Tables *tables, Machine *m, const Operands *o,
                                  bool is_chained) {
    const Char *a = o->from + 1 - o->b_length;
    const Char *b = o->to + 1 - o->b_length;
    end_pass(m, *a, *b);
    int difference = has_mark(*b) ? 0 : 1;
    UNROLLED for (size_t i = 0; i < o->b_length; i++) {
        if (difference == 0) {
            difference = tables->rank[b[i]] - tables->rank[a[i]];
        }
    }
    if (difference != 0) {
        m->indicators.comparison = difference > 0 ? COMPARE_HIGH : COMPARE_LOW;
    } else if (!is_chained) {
        m->indicators.comparison = COMPARE_EQUAL;
    }
}

// This and add_by_character find A's length as they go.
INLINED void zero_add_by_character(const Tables *tables, Machine *m, Operands *o,
                                   Char sign_change) {
    const Char b = *(o->to + 1 - o->b_length);
    Char zone = tables->sign[*o->from] ^ sign_change;
    Char a = 0;
    UNROLLED for (size_t i = 0; i < o->b_length; i++, zone = 0) {
        Char digit = CH_0;
        if (!has_mark(a)) {
            a = *(o->from - i);
            o->a_length = i + 1;
            digit = a & DIGIT_BITS;
        }
        *(o->to - i) = (Char)(digit | zone | mark_at(o, i));
    }
    end_pass(m, a, b);
}

// Stores a sum that has DIGIT_BIAS in it, and returns the carry out.
INLINED unsigned store_sum(const Tables *tables, const Operands *o, size_t leftwards, unsigned sum,
                           Char zone) {
    *(o->to - leftwards) =
        (Char)(tables->of_biased_sum[(uint8_t)sum] | zone | mark_at(o, leftwards));
    return sum >> 8;
}

INLINED void recomplement_by_character(const Tables *tables, Machine *m, const Operands *o,
                                       Char sign) {
    m->cpu.a = m->cpu.b = *(o->to + 1 - o->b_length) ^ (o->b_length == 1 ? BIT_A : 0);
    unsigned carry = 1;
    for (size_t i = 0; i < o->b_length; i++, sign = 0) {
        carry = store_sum(tables, o, i, tables->nines[*(o->to - i)] + carry + DIGIT_BIAS, sign);
    }
}

// Returns the cycles that it took beyond one pass.
INLINED size_t add_by_character(const Tables *tables, Machine *m, Operands *o, Char sign_change) {
    const Char sign = tables->sign[*o->to];
    const bool complement = (tables->sign[*o->from] ^ sign_change) != sign;
    const uint8_t *digits = complement ? tables->nines : tables->digit;
    Char *top = o->to + 1 - o->b_length;
    const Char b = *top;
    Char zone = complement ? sign : zone_of(*o->to);
    Char a = 0;
    unsigned carry = complement;
    UNROLLED for (size_t i = 0; i < o->b_length; i++, zone = 0) {
        Char digit = CH_0;
        if (!has_mark(a)) {
            a = digit = *(o->from - i);
            o->a_length = i + 1;
        }
        carry = store_sum(tables, o, i, digits[digit] + carry + tables->biased[*(o->to - i)], zone);
    }
    end_pass(m, a, b);
    if (complement && carry == 0) {
        recomplement_by_character(tables, m, o, sign ^ BIT_A);
        return SIGN_CYCLES + RECOMPLEMENT_CYCLES * o->b_length;
    }
    // The zones of the high-order positions are added too, and count the overflows.
    const unsigned zones = (o->a_length == o->b_length ? zone_of(a) : 0U) + zone_of(b);
    if (!complement && !USUALLY((zones | carry) == 0)) {
        *top |= o->b_length == 1 ? 0 : (zones + carry * BIT_A) & ZONE_BITS;
        m->indicators.overflow |= carry != 0;
    }
    return SIGN_CYCLES;
}

#endif

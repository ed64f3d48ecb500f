// The ops that go on to a word mark, for handlers.c to inline. Each starts where the fetch ends,
// and returns false, having changed nothing, to leave the instruction to the cycle engine.
//
// Most fields are a few characters long, and go one at a time. A Word would be fewer instructions,
// but slower: the host cannot load it until the narrower stores before it are done.
#ifndef WORDMARK_FAST_FIELD_OPS_H
#define WORDMARK_FAST_FIELD_OPS_H

#include "fast/state.h"

enum { LONG_FIELD = 24 };

HOT bool is_in_middle(const State *s, size_t at, size_t start) {
    return s->addressing == ADDRESSING_ANY && at + 1 == start;
}

// A and B are at their last positions, which held `a` and `b`.
HOT bool end_fields(State *s, size_t a_at, size_t b_at, Char a, Char b) {
    if (s->addressing != ADDRESSING_ANY && SELDOM(s->b - b_at >= LONG_FIELD)) {
        prefer_words(s->engine, s->decoded);
    }
    s->cycles += (int64_t)((s->a - a_at + 1) + (s->b - b_at + 1));
    s->a = a_at - 1;
    s->b = b_at - 1;
    s->a_register = a;
    end_at(s, b_at, b);
    return true;
}

// Whether the field at `own` ends before the one at `other` runs off core.
HOT bool ends_first(const State *s, size_t own, size_t other) {
    if (!a_has_room(s, 0) || !b_has_room(s, 0) || own < WORD_CHARS || other < WORD_CHARS) {
        return false;
    }
    return s->addressing == ADDRESSING_ANY
               ? field_length(s->engine->kernels, s->m->core, own) - 1 < other
               : marks_in(word_ending_at(&s->m->core[own])) != 0;
}

// The print area, for one, often has no mark below it.
HOT bool either_field_ends(State *s) {
    return USUALLY(fields_end(s)) || ends_first(s, s->a, s->b) || ends_first(s, s->b, s->a);
}

typedef struct Copied {
    size_t from; // the last positions
    size_t to;
    Char a; // and what they held
    Char b;
} Copied;

// These `bits` of each character, under B's marks, until either field ends.
HOT Copied copy_to_either_mark(const State *s, Char bits) {
    Char *core = s->m->core;
    const size_t done = s->addressing == ADDRESSING_ANY && bits == CODE_BITS
                            ? move_middle(s->engine->kernels, core, s->a, s->b)
                            : 0;
    size_t from = s->a - done;
    size_t to = s->b - done;
    const bool by_words = s->addressing == ADDRESSING_ANY && from - to - 1 >= WORD_CHARS;
    for (; by_words && from >= WORD_CHARS && to >= WORD_CHARS;
         from -= WORD_CHARS, to -= WORD_CHARS) {
        const Word a = word_ending_at(&core[from]);
        const Word b = word_ending_at(&core[to]);
        if (USUALLY(marks_in(a | b) != 0)) {
            const unsigned shift = shift_of_last(marks_in(a | b));
            const Word field = each_char(CODE_BITS) << shift;
            store_word_ending_at(&core[to], (b & ~field) | (a & field & each_char(bits)));
            const size_t more = WORD_CHARS - 1 - shift / 8;
            return (Copied){from - more, to - more, (Char)(a >> shift), (Char)(b >> shift)};
        }
        store_word_ending_at(&core[to], a & each_char(bits));
    }
    const Char *a = &core[from];
    Char *b = &core[to];
    ptrdiff_t i = 0;
    for (; !has_mark(a[i] | b[i]); i--) {
        b[i] = bits == CODE_BITS ? a[i] : a[i] & bits;
    }
    const Copied last = {from + (size_t)i, to + (size_t)i, a[i], b[i]};
    b[i] = under_mark_of(last.b, last.a & bits);
    return last;
}

// Zeros from `to` as far as a word mark. Returns that position, and *was is what it held.
HOT size_t fill_with_zeros(const State *s, size_t to, Char *was) {
    Char *core = s->m->core;
    for (; s->addressing == ADDRESSING_ANY && to >= WORD_CHARS; to -= WORD_CHARS) {
        const Word old = word_ending_at(&core[to]);
        if (marks_in(old) != 0) {
            const unsigned shift = shift_of_last(marks_in(old));
            store_word_ending_at(&core[to], (old & ~(each_char(CODE_BITS) << shift)) |
                                                each_char(CH_0) << shift);
            *was = (Char)(old >> shift);
            return to - (WORD_CHARS - 1 - shift / 8);
        }
        store_word_ending_at(&core[to], each_char(CH_0));
    }
    for (; !has_mark(core[to]); to--) {
        core[to] = CH_0;
    }
    *was = core[to];
    core[to] = CH_0 | WORD_MARK;
    return to;
}

HOT bool move(State *s) {
    if (SELDOM(!either_field_ends(s))) {
        return false;
    }
    const Copied last = copy_to_either_mark(s, CODE_BITS);
    return end_fields(s, last.from, last.to, last.a, last.b);
}

HOT bool load(State *s) {
    if (SELDOM(!fields_end(s)) && !ends_first(s, s->a, s->b)) {
        return false;
    }
    Char *core = s->m->core;
    size_t from = s->addressing == ADDRESSING_ANY
                      ? s->a + 1 - field_length(s->engine->kernels, core, s->a)
                      : s->a;
    while (!has_mark(core[from])) {
        from--;
    }
    const size_t length = s->a + 1 - from;
    if (SELDOM(length > s->b || s->a - s->b - 1 < length - 1)) {
        return false; // B wraps, or overwrites what is still to be read
    }
    const size_t to = s->b + 1 - length;
    const Char a = core[from];
    const Char b = core[to];
    if (s->addressing == ADDRESSING_ANY) {
        memmove(&core[to], &core[from], length);
    } else {
        for (size_t i = length; i-- > 0;) {
            core[to + i] = core[from + i];
        }
    }
    return end_fields(s, from, to, a, b);
}

HOT bool move_record(State *s) {
    Char *core = s->m->core;
    const size_t higher = s->a > s->b ? s->a : s->b;
    const size_t room = higher < core_size(s) ? core_size(s) - 1 - higher : 0;
    const size_t length = room > 0 ? record_length(&core[s->a], room) : 0;
    if (SELDOM(length == 0 || (s->b > s->a && s->b - s->a < length))) {
        return false;
    }
    s->a_register = core[s->a + length - 1];
    end_at(s, s->b + length - 1, core[s->b + length - 1]);
    copy_under_marks(&core[s->b], &core[s->a], length);
    s->a += length;
    s->b += length;
    s->cycles += 2 * (int64_t)length;
    return true;
}

HOT bool compare(State *s) {
    if (SELDOM(!either_field_ends(s))) {
        return false;
    }
    const Char *core = s->m->core;
    int order = 0; // B's rank less A's, at the leftmost position that differs
    size_t a_at = s->a;
    size_t b_at = s->b;
    for (;; a_at--, b_at--) {
        if (is_in_middle(s, b_at, s->b)) {
            const Middle middle = compare_middle(core, a_at, b_at, order);
            order = middle.carried;
            a_at -= middle.done;
            b_at -= middle.done;
        }
        const int here = s->engine->rank[core[b_at]] - s->engine->rank[core[a_at]];
        order = here != 0 ? here : order;
        if (has_mark(core[a_at] | core[b_at])) {
            break;
        }
    }
    Comparison *comparison = &s->m->indicators.comparison;
    const Comparison unequal = order > 0 ? COMPARE_HIGH : COMPARE_LOW;
    const bool chained = loads_of(s->addressing, s->decoded) == 0;
    const Comparison equal = chained ? *comparison : COMPARE_EQUAL;
    *comparison = !has_mark(core[b_at]) ? COMPARE_HIGH : order != 0 ? unequal : equal;
    return end_fields(s, a_at, b_at, core[a_at], core[b_at]);
}

HOT bool zero_add(State *s, bool subtract) {
    if (SELDOM(!fields_end(s))) {
        return false;
    }
    Char *core = s->m->core;
    const Char sign = s->engine->adder.sign[core[s->a]] ^ (subtract ? BIT_A : 0);
    Copied last = copy_to_either_mark(s, DIGIT_BITS);
    // Where A overlaps B from above, the A register should have seen the sign.
    if (SELDOM(last.from == s->b && s->a != s->b)) {
        last.a |= sign;
    }
    core[s->b] |= sign;
    if (!has_mark(last.b)) {
        last.to = fill_with_zeros(s, last.to - 1, &last.b);
    }
    return end_fields(s, last.from, last.to, last.a, last.b);
}

// The tens complement from `first` to `last` becomes a true number of the other sign.
HOT void recomplement(State *s, size_t first, size_t last) {
    const Adder *adder = &s->engine->adder;
    Char *core = s->m->core;
    const Char sign = zone_of(core[last]) ^ BIT_A;
    unsigned carry = 1;
    s->a_register = s->b_register = first == last ? core[first] ^ BIT_A : core[first];
    for (size_t at = last; at >= first; at--) {
        const unsigned sum = adder->a[true][core[at]] + carry;
        core[at] = adder->result[sum];
        carry = adder->carry[sum];
    }
    core[first] |= WORD_MARK;
    core[last] |= sign;
    s->cycles += 3 * (int64_t)(last + 1 - first);
}

// Inlined once for each value of `complement`.
HOT bool add_fields(State *s, bool complement) {
    const Adder *adder = &s->engine->adder;
    Char *core = s->m->core;
    const size_t units = s->b;
    size_t from = s->a;
    size_t to = units;
    size_t a = core[from];
    size_t b = core[to];
    unsigned sum = adder->a[complement][a] + adder->b[b] + complement;
    core[to] = adder->result[sum] | (complement ? adder->sign[b] : zone_of((Char)b));
    while (sum < A_ENDS) {
        unsigned carry = adder->carry[sum];
        if (is_in_middle(s, to, units)) {
            const Middle middle = add_middle(core, from - 1, to - 1, complement, carry);
            carry = (unsigned)middle.carried;
            from -= middle.done;
            to -= middle.done;
        }
        a = core[--from];
        b = core[--to];
        sum = carry + adder->a[complement][a] + adder->b[b];
        core[to] = adder->result[sum];
    }
    const unsigned a_zone = sum >= B_ENDS ? a & ZONE_BITS : 0;
    for (const size_t carrying_from = to; sum < B_ENDS;) {
        unsigned carry = adder->carry[sum];
        if (is_in_middle(s, to, carrying_from)) {
            const Middle middle = carry_middle(core, to - 1, complement, carry);
            carry = (unsigned)middle.carried;
            to -= middle.done;
        }
        b = core[--to];
        sum = carry + (complement ? 9 : 0) + adder->b[b];
        core[to] = adder->result[sum];
    }
    const unsigned carry = adder->carry[sum];
    s->cycles += 2;
    end_fields(s, from, to, (Char)a, (Char)b);
    if (complement && carry == 0) {
        recomplement(s, to, units);
    } else if (!complement && (a_zone | (b & ZONE_BITS) | carry) != 0) {
        core[to] |=
            to == units ? 0 : (a_zone + (b & ZONE_BITS) + (carry != 0 ? BIT_A : 0)) & ZONE_BITS;
        s->m->indicators.overflow |= carry != 0;
    }
    return true;
}

// The usual way to clear a number.
HOT bool subtract_from_itself(State *s) {
    Char *core = s->m->core;
    const Char sign = s->engine->adder.sign[core[s->b]];
    Char high = 0;
    const size_t first = fill_with_zeros(s, s->b, &high);
    core[s->b] |= sign;
    s->cycles += 2;
    return end_fields(s, first, first, high, high);
}

HOT bool add(State *s, bool subtract) {
    if (SELDOM(!fields_end(s))) {
        return false;
    }
    if (subtract && s->a == s->b) {
        return subtract_from_itself(s);
    }
    const Char *core = s->m->core;
    const Char *sign = s->engine->adder.sign;
    return (sign[core[s->a]] != sign[core[s->b]]) != subtract ? add_fields(s, true)
                                                              : add_fields(s, false);
}

#endif

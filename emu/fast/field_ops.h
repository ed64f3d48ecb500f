// The ops that go on to a word mark, for handlers.c to inline. Each starts where the fetch ends,
// and returns false, having changed nothing, to leave the instruction to the cycle engine.
//
// Most fields are a few characters long, and their loops take them one at a time. That beats a
// Word, which would have to wait for the narrower stores before it.
#ifndef WORDMARK_FAST_FIELD_OPS_H
#define WORDMARK_FAST_FIELD_OPS_H

#include "fast/state.h"

enum { LONG_FIELD = 24 };

HOT bool is_in_middle(const State *s, size_t at, size_t start) {
    return s->addressing == ADDRESSING_ANY && at + 1 == start;
}

// A and B are at their last positions, which held `a` and `b`.
HOT bool end_fields(State *s, size_t a_at, size_t b_at, Char a, Char b) {
    s->found_long = s->b - b_at >= LONG_FIELD;
    s->cycles += (int64_t)((s->a - a_at + 1) + (s->b - b_at + 1));
    s->a = a_at - 1;
    s->b = b_at - 1;
    s->a_register = a;
    end_at(s, b_at, b);
    return true;
}

HOT bool move(State *s) {
    if (SELDOM(!fields_end(s))) {
        return false;
    }
    Char *core = s->m->core;
    for (size_t from = s->a, to = s->b;; from--, to--) {
        if (is_in_middle(s, to, s->b)) {
            const size_t done = move_middle(s->engine->kernels, core, from, to);
            from -= done;
            to -= done;
        }
        const Char a = core[from];
        const Char b = core[to];
        if (has_mark(a | b)) {
            core[to] = under_mark_of(b, a);
            return end_fields(s, from, to, a, b);
        }
        core[to] = a;
    }
}

HOT bool load(State *s) {
    if (SELDOM(!fields_end(s))) {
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
    if (SELDOM(!fields_end(s))) {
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
    size_t from = s->a;
    size_t to = s->b;
    Char a = core[from];
    Char b = core[to];
    core[to] = under_mark_of(b, (a & DIGIT_BITS) | standard_sign(is_minus(a) != subtract));
    while (!has_mark(a | b)) {
        if (is_in_middle(s, to, s->b)) {
            const size_t done = zero_add_middle(core, from - 1, to - 1);
            from -= done;
            to -= done;
        }
        a = core[--from];
        b = core[--to];
        core[to] = under_mark_of(b, a & DIGIT_BITS);
    }
    for (const size_t filling_from = to; !has_mark(b);) {
        to -= is_in_middle(s, to, filling_from) ? zero_fill_middle(core, to - 1) : 0;
        b = core[--to];
        core[to] = under_mark_of(b, CH_0);
    }
    return end_fields(s, from, to, a, b);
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
    core[to] =
        adder->result[sum] | (complement ? standard_sign(is_minus((Char)b)) : zone_of((Char)b));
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
        core[to] |= to == units ? 0 : (a_zone + (b & ZONE_BITS) + carry * BIT_A) & ZONE_BITS;
        s->m->indicators.overflow |= carry != 0;
    }
    return true;
}

// The usual way to clear a number.
HOT bool subtract_from_itself(State *s) {
    Char *core = s->m->core;
    const Char sign = standard_sign(is_minus(core[s->b]));
    size_t to = s->b;
    to -= s->addressing == ADDRESSING_ANY ? zero_fill_middle(core, to) : 0;
    while (!has_mark(core[to])) {
        core[to--] = CH_0;
    }
    const Char high = core[to];
    core[to] = CH_0 | WORD_MARK;
    core[s->b] |= sign;
    s->cycles += 2;
    return end_fields(s, to, to, high, high);
}

HOT bool add(State *s, bool subtract) {
    if (SELDOM(!fields_end(s))) {
        return false;
    }
    if (subtract && s->a == s->b) {
        return subtract_from_itself(s);
    }
    const Char *core = s->m->core;
    return (is_minus(core[s->a]) != subtract) != is_minus(core[s->b]) ? add_fields(s, true)
                                                                      : add_fields(s, false);
}

#endif

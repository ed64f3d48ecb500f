// The ops of fixed length, for handlers.c to inline. They answer as those of field_ops.h do.
#ifndef WORDMARK_FAST_SHORT_OPS_H
#define WORDMARK_FAST_SHORT_OPS_H

#include "fast/limbs.h"
#include "fast/state.h"
#include "machine/logic.h"

HOT bool can_branch(const State *s) {
    return a_has_room(s, 0);
}

HOT void take_branch(State *s) {
    if (s->addressing != ADDRESSING_ANY || machine_has(s->m, FEATURE_INDEXING)) {
        end_with_fetch(s);
        s->cycles++;
        s->b = address_after(s->decoded);
    } else {
        s->b = ADDRESS_INVALID;
    }
    s->branched = true;
}

HOT bool branch(State *s, bool taken) {
    if (taken && !can_branch(s)) {
        return false;
    }
    end_with_fetch(s);
    if (taken) {
        take_branch(s);
    }
    return true;
}

HOT bool branch_on_comparison(State *s) {
    return branch(s, (s->decoded->passes >> s->m->indicators.comparison & 1) != 0);
}

HOT bool branch_on_overflow(State *s) {
    if (!branch(s, s->m->indicators.overflow)) {
        return false;
    }
    s->m->indicators.overflow = false;
    return true;
}

HOT bool branch_on_character(State *s, Char op) {
    if (SELDOM(!b_has_room(s, 1))) {
        return false;
    }
    const Char c = s->m->core[s->b];
    const bool foreseen =
        op == CH_V && s->addressing != ADDRESSING_CHAINED && s->addressing != ADDRESSING_ANY;
    const bool taken = foreseen ? (s->decoded->passes >> (c >> ZONE_SHIFT) & 1) != 0
                                : character_passes(op, s->a_register, c);
    if (taken && !can_branch(s)) {
        return false;
    }
    end_at(s, s->b--, c);
    s->cycles++;
    if (taken) {
        take_branch(s);
    }
    return true;
}

HOT bool end_pair(State *s, Char a, Char b) {
    s->a_register = a;
    end_at(s, s->b, b);
    s->a--;
    s->b--;
    s->cycles += 2;
    return true;
}

HOT bool move_bits(State *s, unsigned bits) {
    if (SELDOM(!a_has_room(s, 1) || !b_has_room(s, 1))) {
        return false;
    }
    const Char a = s->m->core[s->a];
    const Char b = s->m->core[s->b];
    s->m->core[s->b] = (Char)((a & bits) | (b & ~bits));
    return end_pair(s, a, b);
}

HOT bool set_marks(State *s, Char mark) {
    if (SELDOM(!a_has_room(s, 1) || !b_has_room(s, 1))) {
        return false;
    }
    const Char a = s->m->core[s->a];
    s->m->core[s->a] = mark != 0 ? a | WORD_MARK : code_of(a);
    const Char b = s->m->core[s->b];
    s->m->core[s->b] = mark != 0 ? b | WORD_MARK : code_of(b);
    return end_pair(s, a, b);
}

HOT bool clear_storage(State *s) {
    const bool branches = s->decoded->length == 7;
    if (SELDOM(!b_has_room(s, 0) || (branches && !can_branch(s)))) {
        return false;
    }
    const size_t first = s->b - (unsigned)s->b % 100;
    end_at(s, first, s->m->core[first]);
    blank_out(&s->m->core[first], s->b + 1 - first);
    s->cycles += (int64_t)(s->b + 1 - first);
    s->b = (first == 0 ? core_size(s) : first) - 1;
    if (branches) {
        take_branch(s);
    }
    return true;
}

// Under the bits that are `kept`.
HOT void store_address_at(const State *s, size_t units, size_t address, Spelled kept) {
    Char *text = &s->m->core[units];
    const Spelled spelled = (spelled_at(text) & kept) | s->engine->spelled[address];
    memcpy(text - ADDRESS_LENGTH, &spelled, sizeof spelled);
}

HOT bool store_b_star(State *s, int64_t cycles) {
    const bool b_is_valid =
        s->addressing == ADDRESSING_DIRECT || indexes_b(s->addressing) || s->b < CORE_MAX;
    if (SELDOM(!a_has_room(s, ADDRESS_LENGTH) || !b_is_valid)) {
        return false;
    }
    end_at(s, s->a - UNITS, s->m->core[s->a - UNITS]);
    store_address_at(s, s->a, s->b, spelled_as(UINT8_MAX, WORD_MARK, WORD_MARK, WORD_MARK));
    s->a -= ADDRESS_LENGTH;
    s->cycles += cycles;
    return true;
}

HOT bool modify_address(State *s) {
    const bool staggered = s->a - s->b + UNITS <= 2 * (size_t)UNITS && s->a != s->b;
    if (SELDOM(!a_has_room(s, ADDRESS_LENGTH) || !b_has_room(s, ADDRESS_LENGTH) || staggered)) {
        return false;
    }
    const Char *a = &s->m->core[s->a - UNITS];
    const Char *b = &s->m->core[s->b - UNITS];
    const bool tagged = zone_of(b[TENS]) != 0;
    if (SELDOM(tagged && s->addressing != ADDRESSING_ANY)) {
        return false;
    }
    const AddressSum sum = sum_at(s->engine, a) + sum_at(s->engine, b);
    const bool ends_on_tens = tagged ? modify_ends_on_tens(a, b) : sum_carries(sum);
    s->a_register = a[HUNDREDS];
    store_address_at(s, s->b, address_of_sum(sum),
                     spelled_as(UINT8_MAX, WORD_MARK, WORD_MARK | ZONE_BITS, WORD_MARK));
    // The last cycle finds the units before the carry is in their zone.
    end_at(s, s->b, under_mark_of(b[UNITS], code_of((Char)(b[UNITS] - sum_carries(sum) * BIT_A))));
    s->a -= ADDRESS_LENGTH;
    s->b -= ends_on_tens ? 1 : ADDRESS_LENGTH;
    s->cycles += 8;
    return true;
}

// Up to eight digits by eight, whose product fits a Word. limbs.c does the others.
HOT bool multiply(State *s) {
    const size_t widest = 3 * (size_t)WORD_CHARS;
    if (SELDOM(!a_has_room(s, 0) || !b_has_room(s, 0) || s->a < widest || s->b < widest)) {
        return false;
    }
    Char *core = s->m->core;
    const Word multiplicand = word_ending_at(&core[s->a]);
    if (marks_in(multiplicand) == 0) {
        return false;
    }
    const size_t length = after_last_in_word(marks_in(multiplicand)) + 1;
    const Word multiplier = word_ending_at(&core[s->b - length - 1]);
    if (marks_in(multiplier) == 0) {
        return false;
    }
    const size_t digits = after_last_in_word(marks_in(multiplier)) + 1;
    const size_t width = length + 1 + digits;
    if (SELDOM(s->a + width > s->b && s->a < s->b + length)) {
        return false;
    }
    const Word multiplier_digits = digits_of(multiplier & last_chars(digits));
    const uint64_t product = (uint64_t)number_of(digits_of(multiplicand & last_chars(length))) *
                             number_of(multiplier_digits);
    const Char sign = standard_sign(is_minus(core[s->a]) != is_minus(core[s->b - length - 1]));
    store_limb(&core[s->b], (uint32_t)(product % WORD_BASE), width);
    if (width > WORD_CHARS) {
        store_limb(&core[s->b - WORD_CHARS], (uint32_t)(product / WORD_BASE), width - WORD_CHARS);
    }
    if (width > 2 * (size_t)WORD_CHARS) {
        core[s->b + 1 - width] = CH_0 | WORD_MARK;
    }
    end_at(s, s->b - digits + 1, core[s->b - digits + 1]);
    core[s->b] |= sign;
    s->m->cpu.star[STAR_A_AUX] = (Address)s->a;
    s->m->cpu.star[STAR_B_AUX] = (Address)(s->b - digits);
    s->a -= length;
    s->b -= width;
    s->a_register = core[s->a + 1];
    s->cycles += (int64_t)multiply_cycles(length, digits, passes_for(multiplier_digits));
    return true;
}

#endif

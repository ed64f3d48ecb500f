// Translates the checks that word marks are where a shape has them. These load a whole field at
// once. Such a load waits for any narrower store before it, but only a branch waits for the load.
#include "fast/x86/translator.h"

static Operand wide_constant(Translator *t, Word value) {
    return value > INT32_MAX ? x86_literal(&t->x, value) : constant((int64_t)value);
}

// The two fields may be one. They are taken together, and have no mark in `length` positions but
// the one that the last must have if it `is_marked`.
static void require_marks(Translator *t, Place one, Place other, unsigned length, bool is_marked) {
    const bool are_two = one.base != other.base || one.offset != other.offset;
    if (length == 1 && !are_two) {
        x86(&t->x, TEST, BYTE, in_core(one), constant(WORD_MARK));
        unusual_if(t, is_marked ? IF_ZERO : IF_NOT_ZERO);
        return;
    }
    const Width width = length > DWORD ? QWORD : DWORD;
    const bool is_long = length > width;
    const unsigned count = is_long ? length - is_marked : width;
    for (unsigned done = 0; done < count; done += width) {
        x86(&t->x, done == 0 ? MOV : OR, width, reg(RAX), piece_of(one, count, done, width));
        if (are_two) {
            x86(&t->x, OR, width, reg(RAX), piece_of(other, count, done, width));
        }
    }
    const Word marks = marks_in(last_chars(length)) >> 8 * (QWORD - width);
    x86(&t->x, AND, width, reg(RAX), wide_constant(t, marks));
    if (is_marked && !is_long) {
        x86(&t->x, CMP, width, reg(RAX), wide_constant(t, char_in_word(width - length, WORD_MARK)));
    }
    unusual_if(t, IF_UNEQUAL);
    if (is_marked && is_long) {
        require_marks(t, left_of(one, count), left_of(other, count), 1, true);
    }
}

void require_end_of_a(Translator *t, unsigned length) {
    require_marks(t, t->now.a_star, t->now.a_star, length, true);
}

void require_end_of_either(Translator *t, unsigned length) {
    require_marks(t, t->now.a_star, t->now.b_star, length, true);
}

// A may go on beyond the end of B.
void require_end_of_b(Translator *t, unsigned a_length, unsigned b_length) {
    require_marks(t, t->now.b_star, t->now.b_star, b_length, true);
    if (a_length < b_length) {
        require_end_of_a(t, a_length);
    } else if (a_length > 1 && !is_one_field(t)) {
        require_marks(t, t->now.a_star, t->now.a_star, a_length - 1, false);
    }
}

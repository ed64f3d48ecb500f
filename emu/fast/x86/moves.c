// Translates moves and compares of a known length.
#include "fast/x86/translator.h"

// By the widest stores that fit.
// Returns the widest move, up to `limit`, that does not go beyond `count` positions.
static Width widest_within(unsigned count, Width limit) {
    if (count >= QWORD && limit == QWORD) {
        return QWORD;
    }
    return count >= DWORD ? DWORD : BYTE;
}

void emit_fill(Translator *t, Place last, unsigned count, Char c) {
    const Width width = widest_within(count, c == 0 ? QWORD : DWORD);
    for (unsigned done = 0; done < count; done += width) {
        x86(&t->x, MOV, width, piece_of(last, count, done, width), constant((int32_t)each_char(c)));
    }
}

// Keeps both characters as they were.
void copy_last_position(Translator *t, unsigned leftwards, unsigned bits) {
    load_char(t, A_CHAR, a_position(t, leftwards));
    load_char(t, B_CHAR, b_position(t, leftwards));
    x86(&t->x, MOV, DWORD, reg(RAX), reg(A_CHAR));
    x86(&t->x, XOR, DWORD, reg(RAX), reg(B_CHAR));
    x86(&t->x, AND, DWORD, reg(RAX), constant(bits));
    x86(&t->x, XOR, DWORD, reg(RAX), reg(B_CHAR));
    x86(&t->x, MOV, BYTE, b_position(t, leftwards), reg(RAX));
}

// Within a Word, the 1401 could read through A what it has just stored through B.
bool can_copy_by_words(Translator *t, unsigned length) {
    const Place a = t->now.a_star;
    const Place b = t->now.b_star;
    if (length <= WIDE_FIELD + 1 ||
        (a.base == b.base && a.offset > b.offset && a.offset - b.offset < QWORD)) {
        return false;
    }
    require_distance_outside(t, 1, QWORD - 1);
    return true;
}

// These `bits` of positions that have no marks.
void copy_positions(Translator *t, unsigned from, unsigned end, Char bits, bool by_words) {
    for (unsigned done = from; done < end;) {
        const Width width = by_words ? widest_within(end - done, QWORD) : BYTE;
        done += width;
        x86(&t->x, width == BYTE ? MOVZX : MOV, width, reg(RAX), a_position(t, done - 1));
        if (bits != CODE_BITS) {
            x86(&t->x, AND, width, reg(RAX),
                width == QWORD ? x86_literal(&t->x, each_char(bits))
                               : constant((int32_t)each_char(bits)));
        }
        x86(&t->x, MOV, width, b_position(t, done - 1), reg(RAX));
    }
}

void translate_move(Translator *t, unsigned length) {
    const bool by_words = can_copy_by_words(t, length);
    require_end_of_either(t, length);
    copy_positions(t, 0, length - 1, CODE_BITS, by_words);
    copy_last_position(t, length - 1, CODE_BITS);
}

void translate_load(Translator *t, unsigned length) {
    const bool by_words = can_copy_by_words(t, length);
    if (length > 1) {
        require_distance_outside(t, 1, (int)length - 1);
    }
    require_end_of_a(t, length);
    load_char(t, A_CHAR, a_position(t, length - 1));
    copy_positions(t, 0, length - 1, CODE_BITS, by_words);
    load_char(t, B_CHAR, b_position(t, length - 1));
    x86(&t->x, MOV, BYTE, b_position(t, length - 1), reg(A_CHAR));
}

static void set_comparison(Translator *t, Operand comparison) {
    x86(&t->x, MOV, DWORD, IN_MACHINE(indicators.comparison), comparison);
}

// RAX and RCX are the first characters that differ, of A and B.
static void set_unequal(Translator *t) {
    _Static_assert(COMPARE_HIGH == COMPARE_LOW + 1 && sizeof(Comparison) == DWORD,
                   "the result is COMPARE_LOW plus a sign bit");
    load_char(t, RAX, IN_TABLE(rank, RAX, BYTE));
    load_char(t, RCX, IN_TABLE(rank, RCX, BYTE));
    x86(&t->x, SUB, DWORD, reg(RAX), reg(RCX));
    x86(&t->x, SHR, DWORD, reg(RAX), constant(31));
    x86(&t->x, ADD, DWORD, reg(RAX), constant(COMPARE_LOW));
    set_comparison(t, reg(RAX));
}

// From the left, since the first difference settles it.
void translate_compare(Translator *t, unsigned length) {
    Assembler *x = &t->x;
    const Label differ = x86_new_label(x);
    const Label done = x86_new_label(x);
    require_end_of_either(t, length);
    load_char(t, A_CHAR, a_position(t, length - 1));
    load_char(t, B_CHAR, b_position(t, length - 1));
    x86(x, TEST, BYTE, reg(B_CHAR), constant(WORD_MARK));
    const ColdPath b_is_longer = begin_cold_path(t, IF_ZERO, SIDE_LINE);
    set_comparison(t, constant(COMPARE_HIGH));
    end_cold_path(t, (ColdPath){b_is_longer.left, done});
    for (unsigned i = length; i-- > 0;) {
        load_char(t, RAX, a_position(t, i));
        load_char(t, RCX, b_position(t, i));
        if (i == length - 1) {
            x86(x, OR, DWORD, reg(RAX), constant(WORD_MARK));
        }
        x86(x, CMP, DWORD, reg(RAX), reg(RCX));
        if (i > 0) {
            x86_jump(x, IF_UNEQUAL, differ);
        }
    }
    const ColdPath equal = begin_cold_path(t, IF_EQUAL, SIDE_LINE);
    if (t->decoded->a.loaded) { // a chained compare goes on from the last
        set_comparison(t, constant(COMPARE_EQUAL));
    }
    end_cold_path(t, (ColdPath){equal.left, done});
    x86_place(x, differ);
    set_unequal(t);
    x86_place(x, done);
}

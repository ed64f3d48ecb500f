// Translates the field ops, for the lengths that they have had so far. Each checks the word marks
// first, and then is a straight line of code that goes a character at a time as the 1401 does.
//
// A vector would be fewer instructions, but the host cannot load one until the narrower stores
// before it are done. Long fields are worth that wait, and go to the executions in C.
#include "native/translator.h"

enum { WIDE_FIELD = 8 };

// Puts these `bits` of one register into another, and spoils the first.
void merge_bits(Translator *t, Register into, Register from, unsigned bits) {
    x86(&t->x, XOR, DWORD, reg(from), reg(into));
    x86(&t->x, AND, DWORD, reg(from), constant(bits));
    x86(&t->x, XOR, DWORD, reg(into), reg(from));
}

// By the widest stores that fit.
void fill(Translator *t, Place last, unsigned count, Char c) {
    const Width width = count >= QWORD && c == 0 ? QWORD : count >= DWORD ? DWORD : BYTE;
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

// So many positions at the right of each field. Words may overlap.
static void require_unmarked(Translator *t, unsigned a_count, unsigned b_count) {
    const unsigned counts[] = {is_one_field(t) && b_count >= a_count ? 0 : a_count, b_count};
    const Place places[] = {t->now.a_star, t->now.b_star};
    const bool by_words = a_count >= WIDE_FIELD || b_count >= WIDE_FIELD;
    if (by_words) {
        x86(&t->x, XOR, DWORD, reg(RAX), reg(RAX));
    }
    bool any = by_words;
    for (size_t field = 0; field < COUNT_OF(places); field++) {
        const Width width = counts[field] >= WIDE_FIELD ? QWORD : BYTE;
        for (unsigned done = 0; done < counts[field]; done += width, any = true) {
            x86(&t->x, any ? OR : MOVZX, width, reg(RAX),
                piece_of(places[field], counts[field], done, width));
        }
    }
    if (any) {
        x86(&t->x, TEST, by_words ? QWORD : BYTE, reg(RAX),
            by_words ? x86_literal(&t->x, each_char(WORD_MARK)) : constant(WORD_MARK));
        unusual_if(t, IF_NOT_ZERO);
    }
}

static void require_mark(Translator *t, Operand position) {
    x86(&t->x, TEST, BYTE, position, constant(WORD_MARK));
    unusual_if(t, IF_ZERO);
}

static void require_end_of_either(Translator *t, unsigned length) {
    require_unmarked(t, length - 1, length - 1);
    load_char(t, RAX, a_position(t, length - 1));
    x86(&t->x, OR, BYTE, reg(RAX), b_position(t, length - 1));
    require_mark(t, reg(RAX));
}

// A may go on beyond the end of B.
static void require_end_of_b(Translator *t, unsigned a_length, unsigned b_length) {
    require_unmarked(t, a_length - 1, b_length - 1);
    require_mark(t, b_position(t, b_length - 1));
    if (a_length < b_length) {
        require_mark(t, a_position(t, a_length - 1));
    }
}

// Within a Word, the 1401 could read through A what it has just stored through B.
static bool can_copy_by_words(Translator *t, unsigned length) {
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
static void copy_positions(Translator *t, unsigned from, unsigned end, Char bits, bool by_words) {
    for (unsigned done = from; done < end;) {
        const Width width = !by_words || end - done < DWORD ? BYTE
                            : end - done < QWORD            ? DWORD
                                                            : QWORD;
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

static void move(Translator *t, unsigned length) {
    const bool by_words = can_copy_by_words(t, length);
    require_end_of_either(t, length);
    copy_positions(t, 0, length - 1, CODE_BITS, by_words);
    copy_last_position(t, length - 1, CODE_BITS);
}

static void load(Translator *t, unsigned length) {
    const bool by_words = can_copy_by_words(t, length);
    if (length > 1) {
        require_distance_outside(t, 1, (int)length - 1);
    }
    require_unmarked(t, length - 1, 0);
    load_char(t, A_CHAR, a_position(t, length - 1));
    require_mark(t, reg(A_CHAR));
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
                   "it is worked out");
    load_char(t, RAX, IN_TABLE(rank, RAX, BYTE));
    load_char(t, RCX, IN_TABLE(rank, RCX, BYTE));
    x86(&t->x, SUB, DWORD, reg(RAX), reg(RCX));
    x86(&t->x, SHR, DWORD, reg(RAX), constant(31));
    x86(&t->x, ADD, DWORD, reg(RAX), constant(COMPARE_LOW));
    set_comparison(t, reg(RAX));
}

// From the left, since the first difference settles it.
static void compare(Translator *t, unsigned length) {
    Assembler *x = &t->x;
    const Label differ = x86_new_label(x);
    const Label done = x86_new_label(x);
    require_end_of_either(t, length);
    load_char(t, A_CHAR, a_position(t, length - 1));
    load_char(t, B_CHAR, b_position(t, length - 1));
    x86(x, TEST, BYTE, reg(B_CHAR), constant(WORD_MARK));
    const Detour b_is_longer = begin_detour(t, IF_ZERO, SIDE_LINE);
    set_comparison(t, constant(COMPARE_HIGH));
    end_detour(t, (Detour){b_is_longer.left, done});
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
    const Detour equal = begin_detour(t, IF_EQUAL, SIDE_LINE);
    if (t->decoded->a.loaded) { // a chained compare goes on from the last
        set_comparison(t, constant(COMPARE_EQUAL));
    }
    end_detour(t, (Detour){equal.left, done});
    x86_place(x, differ);
    set_unequal(t);
    x86_place(x, done);
}

// RAX has the code. The units take the sign from RSI, and the last position keeps its mark. Leaves
// the host's flags alone.
static void store_digit(Translator *t, unsigned leftwards) {
    const Char mark = leftwards == t->shape.b_length - 1U ? WORD_MARK : 0;
    if (leftwards == 0 || mark != 0) {
        x86(&t->x, LEA, DWORD, reg(RAX),
            indexed(RAX, mark, leftwards == 0 ? RSI : NO_REGISTER, BYTE));
    }
    x86(&t->x, MOV, BYTE, b_position(t, leftwards), reg(RAX));
}

static void load_sign(Translator *t, Operand units) {
    load_char(t, RSI, units);
    load_char(t, RSI, IN_TABLE(sign, RSI, BYTE));
}

// From a position, to the end of B.
static void fill_with_zeros(Translator *t, unsigned from, unsigned b_length) {
    if (from < b_length) {
        fill(t, left_of(t->now.b_star, from), b_length - from - 1, CH_0);
        x86(&t->x, MOV, BYTE, b_position(t, b_length - 1), constant(CH_0 | WORD_MARK));
    }
}

static void copy_digit(Translator *t, unsigned leftwards) {
    load_char(t, RAX, a_position(t, leftwards));
    x86(&t->x, AND, DWORD, reg(RAX), constant(DIGIT_BITS));
    store_digit(t, leftwards);
}

static void zero_add(Translator *t, unsigned a_length, unsigned b_length) {
    const bool by_words = can_copy_by_words(t, a_length);
    require_end_of_b(t, a_length, b_length);
    load_sign(t, a_position(t, 0));
    if (t->decoded->form == FORM_ZERO_SUBTRACT) {
        x86(&t->x, XOR, DWORD, reg(RSI), constant(BIT_A));
    }
    load_char(t, B_CHAR, b_position(t, b_length - 1));
    if (a_length > 1) {
        copy_digit(t, 0);
        copy_positions(t, 1, a_length - 1, DIGIT_BITS, by_words);
    }
    load_char(t, A_CHAR, a_position(t, a_length - 1));
    copy_digit(t, a_length - 1);
    fill_with_zeros(t, a_length, b_length);
}

// The usual way to clear a number.
static void subtract_from_itself(Translator *t, unsigned length) {
    load_sign(t, b_position(t, 0));
    load_char(t, B_CHAR, b_position(t, length - 1));
    x86(&t->x, MOV, DWORD, reg(A_CHAR), reg(B_CHAR));
    load_char(t, RAX, constant(CH_0));
    store_digit(t, 0);
    fill_with_zeros(t, 1, length);
}

// RAX has one digit, and the host's carry flag is the adder's. The units have no carry into them.
static void add_position(Translator *t, unsigned leftwards, Operand biased_digit) {
    x86(&t->x, leftwards == 0 ? ADD : ADC, BYTE, reg(RAX), biased_digit);
    load_char(t, RAX, IN_TABLE(of_biased_sum, RAX, BYTE));
    store_digit(t, leftwards);
}

// Of one position of a tens complement.
static void load_complement(Translator *t, Register character, unsigned leftwards) {
    load_char(t, RAX, IN_TABLE(nines, character, BYTE));
    if (leftwards == 0) {
        x86(&t->x, ADD, DWORD, reg(RAX), constant(1));
    }
}

static void add_digits(Translator *t, unsigned a_length, unsigned b_length, bool complement) {
    for (unsigned i = 0; i < b_length; i++) {
        load_char(t, B_CHAR, b_position(t, i));
        if (i >= a_length) {
            load_char(t, RAX, IN_TABLE(biased, B_CHAR, BYTE));
            add_position(t, i, constant(complement ? 9 : 0));
            continue;
        }
        load_char(t, A_CHAR, a_position(t, i));
        if (complement) {
            load_complement(t, A_CHAR, i);
        } else {
            load_char(t, RAX, IN_TABLE(digit, A_CHAR, BYTE));
        }
        add_position(t, i, IN_TABLE(biased, B_CHAR, BYTE));
    }
}

// The zones of the high-order positions are added too, and count the overflows.
static void true_add(Translator *t, unsigned a_length, unsigned b_length) {
    Assembler *x = &t->x;
    load_char(t, RSI, b_position(t, 0));
    x86(x, AND, DWORD, reg(RSI), constant(ZONE_BITS));
    add_digits(t, a_length, b_length, false);
    load_char(t, RDX, reg(B_CHAR));
    const Detour overflows = begin_detour(t, IF_CARRY, RARE_LINE);
    x86(x, MOV, BYTE, IN_MACHINE(indicators.overflow), constant(true));
    x86(x, ADD, DWORD, reg(RDX), constant(BIT_A));
    end_detour(t, overflows);
    if (b_length == 1) {
        return;
    }
    if (a_length == b_length) {
        x86(x, AND, DWORD, reg(RDX), constant(ZONE_BITS));
        x86(x, ADD, DWORD, reg(RDX), reg(A_CHAR));
    }
    x86(x, AND, DWORD, reg(RDX), constant(ZONE_BITS));
    const Detour has_zone = begin_detour(t, IF_NOT_ZERO, RARE_LINE);
    x86(x, OR, BYTE, b_position(t, b_length - 1), reg(RDX));
    end_detour(t, has_zone);
}

// With no carry out, B has a tens complement, which becomes a true number of the other sign.
static void complement_add(Translator *t, unsigned a_length, unsigned b_length, Label done) {
    add_digits(t, a_length, b_length, true);
    x86_jump(&t->x, IF_CARRY, done);
    x86(&t->x, XOR, DWORD, reg(RSI), constant(BIT_A));
    for (unsigned i = 0; i < b_length; i++) {
        load_char(t, B_CHAR, b_position(t, i));
        load_complement(t, B_CHAR, i);
        add_position(t, i, constant(DIGIT_BIAS));
    }
    if (b_length == 1) {
        x86(&t->x, XOR, DWORD, reg(B_CHAR), constant(BIT_A));
    }
    x86(&t->x, MOV, DWORD, reg(A_CHAR), reg(B_CHAR));
    spend(t, RECOMPLEMENT_CYCLES * b_length);
}

static void add(Translator *t, unsigned a_length, unsigned b_length) {
    const bool subtract = t->decoded->form == FORM_SUBTRACT;
    require_end_of_b(t, a_length, b_length);
    t->now.cycles += SIGN_CYCLES;
    if (subtract && is_one_field(t)) {
        subtract_from_itself(t, b_length);
        return;
    }
    const Label done = x86_new_label(&t->x);
    load_sign(t, b_position(t, 0));
    load_char(t, RAX, a_position(t, 0));
    x86(&t->x, CMP, BYTE, reg(RSI), IN_TABLE(sign, RAX, BYTE));
    const Detour complement = begin_detour(t, subtract ? IF_EQUAL : IF_UNEQUAL, SIDE_LINE);
    complement_add(t, a_length, b_length, done);
    end_detour(t, (Detour){complement.left, done});
    true_add(t, a_length, b_length);
    x86_place(&t->x, done);
}

// RAX has the digits so far. RSI counts the passes for a multiplier.
static void read_factor(Translator *t, Register value, Place units, unsigned length,
                        bool counts_passes) {
    for (unsigned i = length; i-- > 0;) {
        load_char(t, RAX, in_core(left_of(units, i)));
        if (counts_passes) {
            x86(&t->x, i == length - 1 ? MOVZX : ADD, BYTE, reg(RDI), IN_TABLE(passes, RAX, BYTE));
        }
        load_char(t, i == length - 1 ? value : RAX, IN_TABLE(digit, RAX, BYTE));
        if (i < length - 1) {
            x86(&t->x, LEA, QWORD, reg(value), indexed(value, 0, value, DWORD));
            x86(&t->x, LEA, QWORD, reg(value), indexed(RAX, 0, value, HALF));
        }
    }
}

// From RCX, three digits at a time. Each group spoils the position to its left, which is the
// next's.
static void write_product(Translator *t, unsigned width) {
    Assembler *x = &t->x;
    unsigned done = 0;
    for (; width - done > ADDRESS_LENGTH; done += ADDRESS_LENGTH) {
        x86(x, MOV, QWORD, reg(RAX), x86_literal(x, UINT64_C(0x83126E978D4FDF3C))); // 2^73 / 1000
        x86_multiply_wide(x, reg(RCX));
        x86(x, SHR, QWORD, reg(RDX), constant(73 - 64));
        x86(x, MOV, DWORD, reg(RAX), constant(1000));
        x86(x, IMUL, DWORD, reg(RAX), reg(RDX));
        x86(x, SUB, DWORD, reg(RCX), reg(RAX));
        x86(x, MOV, DWORD, reg(RAX), IN_TABLE(spelled, RCX, DWORD));
        x86(x, MOV, DWORD, b_position(t, done + ADDRESS_LENGTH), reg(RAX));
        x86(x, MOV, QWORD, reg(RCX), reg(RDX));
    }
    for (unsigned place = UNITS; done < width; done++, place--) {
        Operand digit = IN_TABLE(spelled, RCX, DWORD);
        digit.value += (int32_t)(1 + place);
        load_char(t, RAX, digit);
        if (done == width - 1) {
            x86(x, OR, DWORD, reg(RAX), constant(WORD_MARK));
        }
        x86(x, MOV, BYTE, b_position(t, done), reg(RAX));
    }
}

static void multiply(Translator *t, unsigned length, unsigned width) {
    Assembler *x = &t->x;
    const unsigned digits = width - length - 1;
    const Place multiplier = left_of(t->now.b_star, length + 1);
    require_distance_outside(t, 1 - (int)width, (int)length - 1);
    require_end_of_b(t, length, width);
    load_sign(t, a_position(t, 0));
    load_char(t, RAX, in_core(multiplier));
    x86(x, XOR, BYTE, reg(RSI), IN_TABLE(sign, RAX, BYTE));
    x86(x, XOR, DWORD, reg(RSI), constant(ZONE_PLUS));
    read_factor(t, RCX, t->now.a_star, length, false);
    read_factor(t, RDX, multiplier, digits, true);
    x86(x, IMUL, QWORD, reg(RCX), reg(RDX));
    write_product(t, width);
    load_char(t, A_CHAR, a_position(t, length - 1));
    load_char(t, B_CHAR, b_position(t, digits - 1));
    x86(x, OR, BYTE, b_position(t, 0), reg(RSI));
    x86(x, MOV, DWORD, reg(RAX), constant((int64_t)pass_cycles(length) * TALLY_CYCLE));
    x86(x, IMUL, QWORD, reg(RAX), reg(RDI));
    x86(x, SUB, QWORD, reg(TALLY), reg(RAX));
    store_place(t, IN_MACHINE(cpu.star[STAR_A_AUX]), t->now.a_star);
    store_place(t, IN_MACHINE(cpu.star[STAR_B_AUX]), left_of(t->now.b_star, digits));
    t->now = (Progress){left_of(t->now.a_star, length),
                        left_of(t->now.b_star, width),
                        left_of(t->now.b_star, digits - 1),
                        reg(A_CHAR),
                        reg(B_CHAR),
                        t->now.cycles + (unsigned)pass_cycles(length) + 2 * digits};
}

static void translate_shape(Translator *t) {
    const Form form = t->decoded->form;
    const unsigned a_length = t->shape.a_length;
    const unsigned b_length = t->shape.b_length;
    require_room(t, t->now.a_star, a_length, MINDS_READS);
    require_room(t, t->now.b_star, b_length,
                 form == FORM_COMPARE ? MINDS_READS
                 : form == FORM_LOAD  ? MINDS_MARKS
                                      : MINDS_STORES);
    switch (form) {
    case FORM_MULTIPLY: multiply(t, a_length, b_length); return;
    case FORM_MOVE: move(t, b_length); break;
    case FORM_LOAD: load(t, b_length); break;
    case FORM_COMPARE: compare(t, b_length); break;
    case FORM_ZERO_ADD:
    case FORM_ZERO_SUBTRACT: zero_add(t, a_length, b_length); break;
    default: add(t, a_length, b_length); break;
    }
    step_over(t, a_length, b_length);
}

// Each shape that does not fit goes on to try the next.
void translate_field_op(Translator *t) {
    const Decoded *decoded = t->decoded;
    const Address following = t->following;
    const bool calls = decoded->has_other_shapes || decoded->shape_count == 0;
    for (size_t i = 0; i < decoded->shape_count; i++) {
        const bool is_last = i + 1 == decoded->shape_count && !calls;
        t->shape = decoded->shapes[i];
        t->following = is_last ? following : ADDRESS_INVALID;
        translate_shape(t);
        if (decoded->form != FORM_COMPARE) {
            note_store(t, t->fetched.b_star, t->shape.b_length);
        }
        go_on(t);
        if (!is_last) {
            x86_place(&t->x, t->unusual);
            t->unusual = 0;
            t->now = t->fetched;
        }
    }
    if (calls) {
        t->following = following;
        call_execution(t);
    }
}

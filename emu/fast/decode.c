#include "fast/decode.h"

#include "machine/logic.h"

static const uint8_t forms[CODE_COUNT] = {
    [CH_N] = FORM_NOP,
    [CH_B] = FORM_BRANCH_EQUAL,
    [CH_V] = FORM_BRANCH_MARK_OR_ZONE,
    [CH_W] = FORM_BRANCH_BIT,
    [CH_A] = FORM_ADD,
    [CH_S] = FORM_SUBTRACT,
    [CH_PLUS_ZERO] = FORM_ZERO_ADD,
    [CH_MINUS_ZERO] = FORM_ZERO_SUBTRACT,
    [CH_C] = FORM_COMPARE,
    [CH_M] = FORM_MOVE,
    [CH_L] = FORM_LOAD,
    [CH_D] = FORM_MOVE_DIGIT,
    [CH_Y] = FORM_MOVE_ZONE,
    [CH_P] = FORM_MOVE_RECORD,
    [CH_AT] = FORM_MULTIPLY,
    [CH_Z] = FORM_SUPPRESS,
    [CH_E] = FORM_EDIT,
    [CH_COMMA] = FORM_SET_MARKS,
    [CH_LOZENGE] = FORM_CLEAR_MARKS,
    [CH_SLASH] = FORM_CLEAR_STORAGE,
    [CH_NUMBER_SIGN] = FORM_MODIFY_ADDRESS,
    [CH_Q] = FORM_STORE_A,
    [CH_H] = FORM_STORE_B,
};

static uint8_t comparisons_for(const Machine *m, Char d) {
    const bool fitted = machine_has(m, FEATURE_HIGH_LOW_EQUAL);
    switch (d) {
    case CH_SLASH: return 1 << COMPARE_LOW | 1 << COMPARE_HIGH;
    case CH_S: return fitted ? 1 << COMPARE_EQUAL : 0;
    case CH_T: return fitted ? 1 << COMPARE_LOW : 0;
    case CH_U: return fitted ? 1 << COMPARE_HIGH : 0;
    default: return 0;
    }
}

static Form form_of(const Machine *m, Decoded *decoded, const Char *text) {
    const Form form = forms[decoded->op];
    if (form == FORM_BRANCH_EQUAL && decoded->length == 4) {
        return FORM_BRANCH;
    }
    if (form == FORM_BRANCH_EQUAL && decoded->length == 5) {
        decoded->passes = comparisons_for(m, decoded->last);
        return decoded->passes != 0    ? FORM_BRANCH_COMPARED
               : decoded->last == CH_Z ? FORM_BRANCH_OVERFLOW
                                       : FORM_FETCHED;
    }
    decoded->passes = 0;
    for (unsigned kind = 0; form == FORM_BRANCH_MARK_OR_ZONE && kind < 8; kind++) {
        decoded->passes |=
            (uint8_t)(character_passes(CH_V, decoded->last, (Char)(kind << ZONE_SHIFT)) << kind);
    }
    const bool is_unit_move = (form == FORM_MOVE || form == FORM_LOAD) && decoded->length > 1 &&
                              is_unit_address(text + 1);
    const bool has_odd_d = decoded->length == LONGEST_INSTRUCTION && !may_be_longest(form);
    return form == FORM_UNFETCHED || is_unit_move || has_odd_d ? FORM_FETCHED : form;
}

// Sets the length and the mask. Returns false if the end is not in sight.
static bool measure(Decoded *decoded, const Char *text) {
    const bool ends_at_blank = decoded->op == CH_B && text[B_ADDRESS] == CH_BLANK;
    const bool ends_at_seven = decoded->op == CH_COMMA || decoded->op == CH_SLASH;
    const Word ends = marks_in(load_word(text + 1)) | char_in_word(B_ADDRESS - 1, ends_at_blank) |
                      char_in_word(BOTH_ADDRESSES - 1, ends_at_seven);
    if (ends == 0) {
        return false;
    }
    const unsigned length = first_in_word(ends) + 1;
    decoded->length = (uint8_t)length;
    // Of the character that ends it only the mark matters, unless it is that blank.
    decoded->mask =
        length == WORD_CHARS
            ? ~(Word)0
            : first_chars(length) | char_in_word(length, ends_at_blank ? UINT8_MAX : WORD_MARK);
    return true;
}

static AddressSum plain_address(const FastEngine *engine, const Char *text) {
    const bool valid = strict_address(engine, text) < CORE_MAX;
    return sum_at(engine, text) | (valid ? 0 : (AddressSum)ADDRESS_INVALID << SUM_SHIFT);
}

// As the fetch leaves a register after `count` characters. Sets *index if it is to be indexed.
static AddressSum decode_address(const FastEngine *engine, const Machine *m, const Char *text,
                                 unsigned count, uint8_t *index) {
    if (count <= UNITS) {
        return plain_address(engine, (Char[]){text[HUNDREDS], count > TENS ? text[TENS] : 0, 0});
    }
    if (address_tag(text) != 0 && !is_unit_address(text) && machine_has(m, FEATURE_INDEXING)) {
        *index = (uint8_t)(index_register(address_tag(text)) - UNITS);
        return sum_at(engine, text);
    }
    return plain_address(engine, text);
}

static void decode_addresses(const FastEngine *engine, const Machine *m, Decoded *decoded) {
    const Char *text = &m->core[decoded->address];
    const unsigned length = decoded->length;
    decoded->a_index = decoded->b_index = decoded->loads = 0;
    if (length > A_ADDRESS) {
        decoded->a =
            decode_address(engine, m, text + A_ADDRESS, length - A_ADDRESS, &decoded->a_index);
        decoded->b = decoded->a;
        decoded->loads = keeps_b_star(decoded->op) ? LOADS_A : LOADS_A | B_FOLLOWS_A;
    }
    if (length > B_ADDRESS) {
        decoded->b =
            decode_address(engine, m, text + B_ADDRESS, length - B_ADDRESS, &decoded->b_index);
        decoded->loads = LOADS_A | LOADS_B;
    }
}

// A branch on an indicator makes no use of B, and a stored B is only a number.
static bool are_well_inside(const Machine *m, const Decoded *decoded) {
    const AddressSum a = decoded->a;
    const AddressSum b = decoded->b;
    const unsigned span = m->model.core_size - (unsigned)ADDRESS_LENGTH;
    const bool b_is_good = decoded->form >= FORM_STORE_A ? b >> SUM_SHIFT < CORE_MAX
                                                         : (b >> SUM_SHIFT) - ADDRESS_LENGTH < span;
    return ((a >> SUM_SHIFT) - ADDRESS_LENGTH < span || decoded->a_index != 0) &&
           (b_is_good || decoded->b_index != 0 || (decoded->loads & LOADS_B) == 0 ||
            decoded->form <= FORM_BRANCH_OVERFLOW);
}

static Addressing addressing_of(const Machine *m, const Decoded *decoded) {
    if (!machine_has(m, FEATURE_INDEXING) || decoded->form == FORM_FETCHED ||
        decoded->form == FORM_SUPPRESS || decoded->form == FORM_EDIT) {
        return ADDRESSING_ANY;
    }
    if (decoded->loads == 0) {
        return ADDRESSING_CHAINED;
    }
    if (!are_well_inside(m, decoded)) {
        return ADDRESSING_ANY;
    }
    if (decoded->a_index == 0) {
        return decoded->loads == LOADS_A ? ADDRESSING_KEEPS_B
               : decoded->b_index == 0   ? ADDRESSING_DIRECT
                                         : ADDRESSING_INDEXED_B;
    }
    if ((decoded->loads & LOADS_B) != 0) {
        return decoded->b_index == 0 ? ADDRESSING_INDEXED_A : ADDRESSING_INDEXED_BOTH;
    }
    return decoded->loads == LOADS_A ? ADDRESSING_ANY : ADDRESSING_INDEXED_ALONE;
}

static void decode_afresh(FastEngine *engine, const Machine *m, Decoded *decoded) {
    const Char *text = &m->core[decoded->address];
    Feature feature = FEATURE_STANDARD;
    *decoded =
        (Decoded){.source = text, .text = 1, .address = decoded->address, .op = code_of(text[0])};
    if (decoded->address + LONGEST_INSTRUCTION + WORD_CHARS >= m->model.core_size ||
        !has_mark(text[0]) || !op_exists(decoded->op, &feature) || !machine_has(m, feature) ||
        !measure(decoded, text)) {
        return;
    }
    decoded->next = entry_at(engine, address_after(decoded));
    decoded->fetch_tally = (decoded->length + 1) * TALLY_CYCLE + 1;
    decoded->last = text[decoded->length - 1];
    decoded->form = (uint8_t)form_of(m, decoded, text);
    decode_addresses(engine, m, decoded);
    decoded->addressing = (uint8_t)addressing_of(m, decoded);
    decoded->handler = decoded->execution = engine->handlers[decoded->form][decoded->addressing];
    if (decoded->form <= FORM_CLEAR_STORAGE && decoded->a >> SUM_SHIFT < m->model.core_size) {
        decoded->target = entry_at(engine, decoded->a >> SUM_SHIFT);
    }
}

// What programs mostly rewrite is plain addresses. An entry that has seen this stops minding the
// address, and has it read again before each use.
static bool loosen(const FastEngine *engine, Decoded *decoded) {
    const Word address_bits = char_in_word(HUNDREDS, CODE_BITS) | char_in_word(TENS, DIGIT_BITS) |
                              char_in_word(UNITS, CODE_BITS);
    const bool is_return = decoded->form == FORM_BRANCH;
    const bool branches = decoded->form <= FORM_CLEAR_STORAGE;
    const bool has_both = decoded->length == (branches ? LONGEST_INSTRUCTION : BOTH_ADDRESSES);
    const Word a_bits = is_return || (has_both && !branches) ? address_bits << 8 * A_ADDRESS : 0;
    const Word b_bits = has_both ? address_bits << 8 * B_ADDRESS : 0;
    if (decoded->form == FORM_UNFETCHED || decoded->addressing != ADDRESSING_DIRECT) {
        return false;
    }
    const Word changed = (load_word(decoded->source) & decoded->mask) ^ decoded->text;
    if (changed == 0 || (changed & ~(a_bits | b_bits)) != 0) {
        return false;
    }
    if ((changed & a_bits) != 0) {
        decoded->mask &= ~a_bits;
        decoded->rereads |= is_return ? REREADS_TARGET : REREADS_A;
    }
    if ((changed & b_bits) != 0) {
        decoded->mask &= ~b_bits;
        decoded->rereads |= REREADS_B;
    }
    decoded->handler = engine->handlers[FORM_UNFETCHED][decoded->rereads];
    return true;
}

void decode(FastEngine *engine, const Machine *m, Decoded *decoded) {
    if (!loosen(engine, decoded)) {
        decode_afresh(engine, m, decoded);
    }
    if (decoded->form != FORM_UNFETCHED) {
        decoded->text = load_word(decoded->source) & decoded->mask;
    }
}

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
    [CH_PERCENT] = FORM_DIVIDE,
    [CH_Z] = FORM_SUPPRESS,
    [CH_E] = FORM_EDIT,
    [CH_COMMA] = FORM_SET_MARKS,
    [CH_LOZENGE] = FORM_CLEAR_MARKS,
    [CH_SLASH] = FORM_CLEAR_STORAGE,
    [CH_NUMBER_SIGN] = FORM_MODIFY_ADDRESS,
    [CH_Q] = FORM_STORE_A,
    [CH_H] = FORM_STORE_B,
};

static Form form_of_indicator_branch(const Tables *tables, const Machine *m, Char d) {
    if (tables->comparisons[d] != 0 && (d == CH_SLASH || machine_has(m, FEATURE_HIGH_LOW_EQUAL))) {
        return FORM_BRANCH_COMPARED;
    }
    return d == CH_Z ? FORM_BRANCH_OVERFLOW : FORM_BRANCH_INDICATOR;
}

static Form form_of(const Tables *tables, const Machine *m, const Char *text, unsigned length) {
    const Form form = forms[code_of(text[0])];
    if (form == FORM_BRANCH_EQUAL && length == B_ADDRESS) {
        return FORM_BRANCH;
    }
    if (form == FORM_BRANCH_EQUAL && length == B_ADDRESS + 1) {
        return form_of_indicator_branch(tables, m, text[B_ADDRESS]);
    }
    const bool is_unit_move = (form == FORM_MOVE || form == FORM_LOAD) && length > A_ADDRESS &&
                              is_unit_address(text + A_ADDRESS);
    const Char d = code_of(text[length - 1]);
    const bool is_binary =
        form == FORM_MOVE && length >= LONGEST_INSTRUCTION && (d == CH_A || d == CH_B);
    return form == FORM_UNFETCHED || is_unit_move || is_binary ? FORM_FETCHED : form;
}

// Sets the mask. Returns the length, or more than LONGEST_DECODED.
static unsigned measure(Decoded *decoded, const Char *text, size_t room) {
    const Char op = code_of(text[0]);
    const bool ends_at_blank = op == CH_B && text[B_ADDRESS] == CH_BLANK;
    const bool ends_at_seven = op == CH_COMMA || op == CH_SLASH;
    const Word ends = marks_in(load_word(text + 1)) | char_in_word(B_ADDRESS - 1, ends_at_blank) |
                      char_in_word(BOTH_ADDRESSES - 1, ends_at_seven);
    unsigned length = ends != 0 ? first_in_word(ends) + 1 : WORD_CHARS + 1;
    // Of the character that ends it only the mark matters, unless it is that blank.
    if (length < WORD_CHARS) {
        decoded->mask =
            first_chars(length) | char_in_word(length, ends_at_blank ? UINT8_MAX : WORD_MARK);
        return length;
    }
    decoded->mask = ~(Word)0;
    while (length < room && length <= LONGEST_DECODED && !has_mark(text[length])) {
        length++;
    }
    return length;
}

static Reference plain_reference(const Tables *tables, const Char *text) {
    const bool valid = sum_at(&tables->strict, text) < SUM_LIMIT;
    const AddressSum flag = valid ? 0 : (AddressSum)ADDRESS_INVALID << SUM_SHIFT;
    return (Reference){.sum = sum_at(&tables->parts, text) | flag, .loaded = true};
}

// As the fetch leaves a register after `count` characters.
static Reference decode_reference(const Tables *tables, const Machine *m, const Char *text,
                                  unsigned count) {
    if (count <= UNITS) {
        return plain_reference(tables, (Char[]){text[HUNDREDS], count > TENS ? text[TENS] : 0, 0});
    }
    if (address_tag(text) != 0 && !is_unit_address(text) && machine_has(m, FEATURE_INDEXING)) {
        return (Reference){.sum = sum_at(&tables->parts, text),
                           .loaded = true,
                           .index = (uint8_t)(index_register(address_tag(text)) - UNITS)};
    }
    return plain_reference(tables, text);
}

void decode_instruction(Decoded *decoded, const Tables *tables, const Machine *m, size_t address) {
    const Char *text = &m->core[address];
    Feature feature = FEATURE_STANDARD;
    *decoded = (Decoded){.form = FORM_UNFETCHED, .decline = DECLINE_FAULT};
    if (!has_mark(text[0]) || !op_exists(code_of(text[0]), &feature) || !machine_has(m, feature)) {
        return;
    }
    const unsigned length = measure(decoded, text, m->model.core_size - address);
    if (address + length >= m->model.core_size || length > LONGEST_DECODED) {
        decoded->decline = length > LONGEST_DECODED ? DECLINE_RARITY : DECLINE_FAULT;
        return;
    }
    decoded->text = load_word(text) & decoded->mask;
    decoded->address = (Address)address;
    decoded->after = (Address)(address + length);
    decoded->length = (uint8_t)MIN(length, LONGEST_INSTRUCTION);
    decoded->op = code_of(text[0]);
    decoded->form = (uint8_t)form_of(tables, m, text, length);
    const bool is_rare =
        decoded->op == CH_X || (decoded->op == CH_M && !is_unit_address(text + A_ADDRESS));
    decoded->decline = is_rare ? DECLINE_RARITY : DECLINE_DEVICE;
    if (length > A_ADDRESS) {
        decoded->a = decode_reference(tables, m, text + A_ADDRESS, length - A_ADDRESS);
    }
    if (length > B_ADDRESS) {
        decoded->b = decode_reference(tables, m, text + B_ADDRESS, length - B_ADDRESS);
    }
    decoded->b_follows_a = decoded->a.loaded && !decoded->b.loaded && !keeps_b_star(decoded->op);
    const unsigned indexed = (unsigned)(decoded->a.index != 0) + (decoded->b.index != 0);
    decoded->fetch_cost = (Budget)(length + 1 + ADDRESS_LENGTH * indexed) * BUDGET_CYCLE + 1;
    decoded->fetch = (uint8_t)((length <= LONGEST_INSTRUCTION) * FETCH_REUSABLE |
                               (length == LONGEST_INSTRUCTION) * FETCH_LONG |
                               (decoded->a.index != 0) * FETCH_A_INDEXED |
                               (decoded->b.index != 0) * FETCH_B_INDEXED |
                               !(decoded->b.loaded || decoded->b_follows_a) * FETCH_CHAINED);
    if (decoded->b_follows_a) {
        decoded->b.sum = decoded->a.sum;
    }
}

// Returns whether any of these bits has changed, in which case the entry stops minding them all.
static bool forget_if_changed(Decoded *decoded, Word changed, Word bits) {
    const bool forgets = (changed & bits) != 0;
    if (forgets) {
        decoded->mask &= ~bits;
    }
    decoded->text &= decoded->mask;
    return forgets;
}

// What programs mostly rewrite is addresses, though not their index tags, and the character that a
// branch looks for. An entry that has seen this has them read again for each use.
bool decode_loosen(Decoded *decoded, const Tables *tables, const Char *text) {
    const Word address_bits = char_in_word(HUNDREDS, CODE_BITS) | char_in_word(TENS, DIGIT_BITS) |
                              char_in_word(UNITS, CODE_BITS);
    const Word changed = (load_word(text) & decoded->mask) ^ decoded->text;
    // The tag of a unit address means nothing, but would if the address became a number.
    if (decoded->length >= B_ADDRESS && decoded->a.sum < SUM_LIMIT) {
        decoded->a.rewritten |= forget_if_changed(decoded, changed, address_bits << 8 * A_ADDRESS);
    }
    if (decoded->length >= BOTH_ADDRESSES && decoded->b.sum < SUM_LIMIT) {
        decoded->b.rewritten |= forget_if_changed(decoded, changed, address_bits << 8 * B_ADDRESS);
    }
    // Some d-characters make another op of a move.
    if (decoded->length == LONGEST_INSTRUCTION && decoded->op != CH_M) {
        forget_if_changed(decoded, changed, char_in_word(BOTH_ADDRESSES, CODE_BITS));
    }
    decoded->fetch |= decoded->a.rewritten || decoded->b.rewritten ? FETCH_REWRITTEN : 0;
    return decode_refresh(decoded, tables, text);
}

void decode_note_shape(Decoded *decoded, unsigned a_length, unsigned b_length) {
    for (size_t i = 0; i < decoded->shape_count; i++) {
        if (decoded->shapes[i].a_length == a_length && decoded->shapes[i].b_length == b_length) {
            return;
        }
    }
    // A product must fit the host's word.
    const unsigned longest = decoded->form == FORM_MULTIPLY ? WORD_DIGITS : LONGEST_SHAPE;
    if (b_length <= longest && decoded->shape_count < SHAPES_MAX) {
        decoded->shapes[decoded->shape_count++] = (Shape){(uint8_t)a_length, (uint8_t)b_length};
    } else {
        decoded->has_other_shapes = true;
    }
}

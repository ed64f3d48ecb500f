// Instructions, decoded once and kept by address.
//
// Programs rewrite their own addresses and word marks all the time. Rather than have every store
// look for an entry to throw away, each entry holds the characters that it came from, and is
// compared with core before each use. That is exact whoever changed core, and costs one load.
#ifndef WORDMARK_FAST_DECODE_H
#define WORDMARK_FAST_DECODE_H

#include "fast/native.h"
#include "fast/tables.h"
#include "machine/machine.h"
#include "machine/words.h"

// What an op comes to, given its length and the machine's features. The order matters.
typedef enum Form {
    FORM_UNFETCHED, // the cycle engine does even the fetch
    FORM_FETCHED,   // it does the execution
    FORM_NOP,
    FORM_BRANCH,
    FORM_BRANCH_COMPARED,
    FORM_BRANCH_OVERFLOW,
    FORM_BRANCH_INDICATOR, // any other
    FORM_BRANCH_EQUAL,
    FORM_BRANCH_MARK_OR_ZONE,
    FORM_BRANCH_BIT, // the last that only tests
    FORM_CLEAR_STORAGE,
    FORM_ADD,
    FORM_SUBTRACT,
    FORM_ZERO_ADD,
    FORM_ZERO_SUBTRACT,
    FORM_MULTIPLY,
    FORM_COMPARE,
    FORM_MOVE,
    FORM_LOAD,
    FORM_MOVE_DIGIT,
    FORM_MOVE_ZONE,
    FORM_MOVE_RECORD,
    FORM_DIVIDE,
    FORM_SUPPRESS,
    FORM_EDIT,
    FORM_SET_MARKS,
    FORM_CLEAR_MARKS,
    FORM_MODIFY_ADDRESS,
    FORM_STORE_A,
    FORM_STORE_B,
    FORM_COUNT,
} Form;

// Whether it goes leftwards through two fields, as far as their word marks.
static inline bool is_field_op(Form form) {
    return form >= FORM_ADD && form <= FORM_LOAD;
}

// The cycle engine fetches an instruction of more than this.
enum { LONGEST_DECODED = 100 };

// Places in an instruction, and the length of one that has them both.
enum { A_ADDRESS = 1, B_ADDRESS = 4, BOTH_ADDRESSES = 7 };

// One of an instruction's two addresses.
typedef struct Reference {
    AddressSum sum; // before indexing
    bool loaded;    // the instruction has it
    bool rewritten; // the program has been seen to change it, so it is read again for each use
    uint8_t index;  // where its index register starts, or 0
} Reference;

// How far an execution has moved A-STAR and B-STAR. The translator makes code for each that it is
// told of.
typedef struct Shape {
    uint8_t a_length;
    uint8_t b_length;
} Shape;

enum { SHAPES_MAX = 3, LONGEST_SHAPE = 32 };

// What the interpreter has to do for a fetch, beyond comparing the text.
enum {
    FETCH_REUSABLE = 1, // It has been decoded, and has no more than LONGEST_INSTRUCTION characters.
    FETCH_LONG = 2,     // A Word is too short to show the mark that ends it.
    FETCH_A_INDEXED = 4,
    FETCH_B_INDEXED = 8,
    FETCH_REWRITTEN = 16,
    FETCH_CHAINED = 32, // A register keeps what it had.
};

// All zeros is an entry that has not been decoded.
typedef struct Decoded {
    Word text; // from the op code on, masked
    Word mask; // the bits that matter
    Reference a;
    Reference b;
    Budget fetch_cost; // but for carries in indexing
    Address address;
    Address after; // of the next instruction
    uint8_t form;  // a Form
    uint8_t fetch;
    Char op;
    uint8_t length;   // counted up to LONGEST_INSTRUCTION
    bool b_follows_a; // one address, for both registers
    uint8_t decline;  // why the cycle engine has any part of it: a Decline

    // The rest is for the translator.
    bool has_other_shapes; // too long, or too many
    uint8_t times_taken;   // for a branch, out of its counted runs
    uint8_t shape_count;
    Shape shapes[SHAPES_MAX];
} Decoded;

_Static_assert(sizeof(Decoded) == 64, "a power of two is quicker to index by");

static inline bool word_is_current(const Decoded *decoded, const Char *text) {
    return (load_word(text) & decoded->mask) == decoded->text;
}

static inline bool text_is_current(const Decoded *decoded, const Char *text) {
    return word_is_current(decoded, text) && (decoded->fetch & FETCH_REUSABLE) != 0 &&
           ((decoded->fetch & FETCH_LONG) == 0 || has_mark(text[LONGEST_INSTRUCTION]));
}

// Returns false if the address has ceased to be all digits.
static inline bool reread(Reference *reference, const Tables *tables, const Char *text) {
    if (reference->rewritten) {
        reference->sum = sum_at(&tables->strict, text);
    }
    return !reference->rewritten || reference->sum < SUM_LIMIT;
}

static inline bool reread_both(Decoded *decoded, const Tables *tables, const Char *text) {
    return reread(&decoded->a, tables, text + A_ADDRESS) &&
           reread(&decoded->b, tables, text + B_ADDRESS);
}

// Brings the entry up to date if it is still the same instruction, and says whether it is.
static inline bool decode_refresh(Decoded *decoded, const Tables *tables, const Char *text) {
    return text_is_current(decoded, text) &&
           ((decoded->fetch & FETCH_REWRITTEN) == 0 || reread_both(decoded, tables, text));
}

// Call this for an entry that could not be refreshed. Returns false if more than an address or the
// d-character has changed.
bool decode_loosen(Decoded *decoded, const Tables *tables, const Char *text);

void decode_instruction(Decoded *decoded, const Tables *tables, const Machine *m, size_t address);

void decode_note_shape(Decoded *decoded, unsigned a_length, unsigned b_length);

#endif

// Instructions, decoded once and kept by address.
//
// Programs rewrite their own addresses and word marks all the time. Rather than have every store
// look for an entry to throw away, each entry holds the characters that it came from, and is
// compared with core before each use. That is exact whoever changed core, and costs one load.
#ifndef WORDMARK_FAST_DECODE_H
#define WORDMARK_FAST_DECODE_H

#include "fast/fast.h"
#include "fast/vectors.h"
#include "machine/words.h"

typedef enum Form {
    FORM_UNFETCHED, // the cycle engine does even the fetch
    FORM_FETCHED,   // it does the execution, unless limbs.c can
    FORM_NOP,
    FORM_BRANCH,
    FORM_BRANCH_COMPARED,
    FORM_BRANCH_OVERFLOW,
    FORM_BRANCH_EQUAL,
    FORM_BRANCH_MARK_OR_ZONE,
    FORM_BRANCH_BIT,
    FORM_CLEAR_STORAGE, // the last that can branch
    FORM_ADD,
    FORM_SUBTRACT,
    FORM_ZERO_ADD,
    FORM_ZERO_SUBTRACT,
    FORM_COMPARE,
    FORM_MOVE,
    FORM_LOAD,
    FORM_MOVE_DIGIT,
    FORM_MOVE_ZONE,
    FORM_MOVE_RECORD,
    FORM_MULTIPLY,
    FORM_SUPPRESS,
    FORM_EDIT,
    FORM_SET_MARKS,
    FORM_CLEAR_MARKS,
    FORM_MODIFY_ADDRESS,
    FORM_STORE_A,
    FORM_STORE_B,
    FORM_COUNT,
} Form;

// An address in the upper half, and its place in its block of 4000 in the lower. One addition then
// gives both a sum and the carry that costs extra cycles.
typedef uint32_t AddressSum;

enum { SUM_SHIFT = 16 };

static inline AddressSum address_as_sum(unsigned address) {
    return address << SUM_SHIFT | address % ADDRESS_BLOCK;
}

enum { A_ADDRESS = 1, B_ADDRESS = 4, BOTH_ADDRESSES = 7 };

// Which registers the fetch loads.
enum { LOADS_A = 1, LOADS_B = 2, B_FOLLOWS_A = 4 };

// Which addresses the program has been seen to rewrite. The last is a subroutine's return.
enum { REREADS_A = 1, REREADS_B = 2, REREADS_TARGET = 4 };

// How an instruction's addresses come about. Each op has a handler for each way but the last. In
// those, an address that is in the instruction and not indexed is known to be well inside core.
typedef enum Addressing {
    ADDRESSING_DIRECT,
    ADDRESSING_CHAINED,
    ADDRESSING_KEEPS_B,
    ADDRESSING_INDEXED_A,
    ADDRESSING_INDEXED_B,
    ADDRESSING_INDEXED_BOTH,
    ADDRESSING_INDEXED_ALONE, // one address, for both registers
    ADDRESSING_ANY,           // and fields of any length
} Addressing;

// Counts down the cycles left to run and, in its low bits, instructions.
typedef int64_t Tally;

enum { TALLY_CYCLE = 1 << 20 };

typedef const void *HandlerRow[ADDRESSING_ANY + 1];

typedef struct Decoded Decoded;

struct Decoded {
    const void *handler;
    const void *execution; // the same, unless the handler first reads addresses again
    Decoded *next;
    Decoded *target;    // of a branch, if the address is direct
    const Char *source; // in core
    Word text;          // from the op code on, masked
    Word mask;          // the bits that matter
    Tally fetch_tally;
    AddressSum a;
    AddressSum b;
    Address address;
    Char op;
    uint8_t length;
    Char last;          // the character that the fetch leaves in the A register
    uint8_t form;       // a Form
    uint8_t addressing; // an Addressing
    uint8_t loads;
    uint8_t rereads;
    uint8_t a_index; // where its index register starts, or 0
    uint8_t b_index;
    uint8_t passes; // for a branch, a bit for each Comparison, or each zone and mark, that takes it
};

// Three characters of an address and the one to their left, which is along for the ride.
typedef uint32_t Spelled;

enum { GOOD_CHARS = BAD_PARITY };

// One position of an addition is the sum of an entry for each character and the carry. The sum has
// the digits in its low bits, and above them the word marks.
enum { A_ENDS = WORD_MARK / 2, B_ENDS = WORD_MARK };

typedef struct Adder {
    unsigned a[2][GOOD_CHARS]; // true, and nines complement
    unsigned b[GOOD_CHARS];
    Char result[2 * B_ENDS];
    uint8_t carry[2 * B_ENDS];
    Char sign[GOOD_CHARS]; // in its standard form
} Adder;

struct FastEngine {
    size_t floor;           // where a low word mark was last seen
    bool declined;          // the instruction at I-STAR is not for a handler
    const Machine *machine; // that the entries were decoded for
    Address core_size;
    FeatureSet without;
    uint64_t instructions;
    const Kernels *kernels;
    const HandlerRow *handlers;                   // by Form; the first row rereads
    AddressSum parts[ADDRESS_LENGTH][GOOD_CHARS]; // what each character adds to an address
    unsigned strict[ADDRESS_LENGTH][GOOD_CHARS];  // too much, if it is no digit
    Adder adder;
    int rank[GOOD_CHARS];
    Spelled spelled[CORE_MAX];
    Decoded decoded[CORE_MAX];
};

// Forgets everything, if this is another machine or another model.
void adopt_machine(FastEngine *engine, const Machine *m);

void decode(FastEngine *engine, const Machine *m, Decoded *decoded);

// Runs from I-STAR until the tally is spent or an instruction is declined. Returns what is left.
// With no machine it only sets `handlers`, which no other function can see.
Tally run_handlers(FastEngine *engine, Machine *m, Tally tally);

// fence.c: of the instruction at I-STAR.
bool might_touch(FastEngine *engine, Machine *m, const Fence *fence);

// Entries are made as they are needed, so that a short job touches few pages. A new one matches no
// text, and nor does one that is FORM_UNFETCHED.
static inline Decoded *entry_at(FastEngine *engine, size_t address) {
    Decoded *decoded = &engine->decoded[address];
    if (decoded->text == 0) {
        decoded->text = 1;
        decoded->address = (Address)address;
        decoded->source = &engine->machine->core[address];
    }
    return decoded;
}

static inline size_t address_after(const Decoded *decoded) {
    return (size_t)decoded->address + decoded->length;
}

static inline bool text_is_current(const Decoded *decoded) {
    return (load_word(decoded->source) & decoded->mask) == decoded->text;
}

// A Word is too short to show the mark after the longest instructions.
static inline bool end_is_current(const Decoded *decoded) {
    return has_mark(decoded->source[LONGEST_INSTRUCTION]) || decoded->length < LONGEST_INSTRUCTION;
}

static inline bool may_be_longest(Form form) {
    return form <= FORM_NOP || (form >= FORM_BRANCH_EQUAL && form <= FORM_BRANCH_BIT);
}

static inline AddressSum sum_at(const FastEngine *engine, const Char *text) {
    return engine->parts[HUNDREDS][text[HUNDREDS]] + engine->parts[TENS][text[TENS]] +
           engine->parts[UNITS][text[UNITS]];
}

static inline unsigned strict_address(const FastEngine *engine, const Char *text) {
    return engine->strict[HUNDREDS][text[HUNDREDS]] + engine->strict[TENS][text[TENS]] +
           engine->strict[UNITS][text[UNITS]];
}

static inline size_t address_of_sum(AddressSum sum) {
    const size_t address = sum >> SUM_SHIFT;
    return __builtin_expect_with_probability(address < CORE_MAX, 1, 0.999) ? address
                                                                           : address - CORE_MAX;
}

static inline bool sum_carries(AddressSum sum) {
    return (uint16_t)sum >= ADDRESS_BLOCK;
}

static inline Spelled spelled_as(Char left, Char hundreds, Char tens, Char units) {
    const Char text[sizeof(Spelled)] = {left, hundreds, tens, units};
    Spelled spelled = 0;
    memcpy(&spelled, text, sizeof spelled);
    return spelled;
}

static inline Spelled spelled_at(const Char *units) {
    Spelled spelled = 0;
    memcpy(&spelled, units - ADDRESS_LENGTH, sizeof spelled);
    return spelled;
}

#endif

// What the fast engine looks up, worked out from the machine's own definitions. Each engine fills
// its own copy once. The interpreter and native code read the same tables.
#ifndef WORDMARK_FAST_TABLES_H
#define WORDMARK_FAST_TABLES_H

#include "machine/address.h"

#include <stddef.h>
#include <string.h>

// An address in the upper half, and its place in its block of 4000 in the lower. One addition then
// gives both a sum and the carry that costs an extra cycle.
typedef uint32_t AddressSum;

enum { SUM_SHIFT = 16, SUM_LIMIT = CORE_MAX << SUM_SHIFT };

// The three characters of an address, after a fourth that is along for the ride.
typedef uint32_t Spelled;

enum {
    GOOD_CHARS = BAD_PARITY,
    DIGIT_BIAS = 256 - 10, // makes a decimal carry the carry out of a byte
};

typedef struct AddressParts {
    AddressSum in_place[ADDRESS_LENGTH][GOOD_CHARS];
} AddressParts;

// By character, but for the last three.
typedef struct Tables {
    AddressParts parts;  // what it adds to an address
    AddressParts strict; // the same, but SUM_LIMIT if it is no digit
    uint8_t digit[GOOD_CHARS];
    uint8_t biased[GOOD_CHARS]; // with DIGIT_BIAS added
    uint8_t nines[GOOD_CHARS];  // the digit's complement
    uint8_t passes[GOOD_CHARS]; // that the digit takes in a multiplier
    Char sign[GOOD_CHARS];      // in its standard form
    uint8_t rank[GOOD_CHARS];
    uint8_t comparisons[GOOD_CHARS];     // as a d-character, a bit for each that it branches on
    uint8_t marks_and_zones[GOOD_CHARS]; // the same, for each value of a character's upper bits
    Char of_biased_sum[UINT8_MAX + 1];
    Spelled spelled[CORE_MAX];
    uint32_t fours[10000]; // the characters of each number, as half of a Word
} Tables;

// They must be all zeros.
void tables_fill(Tables *tables);

static inline AddressSum sum_at(const AddressParts *parts, const Char *text) {
    return parts->in_place[HUNDREDS][text[HUNDREDS]] + parts->in_place[TENS][text[TENS]] +
           parts->in_place[UNITS][text[UNITS]];
}

static inline Address address_of_sum(AddressSum sum) {
    return (Address)((sum < SUM_LIMIT ? sum : sum - SUM_LIMIT) >> SUM_SHIFT);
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

// The bits that storing an address leaves alone, and those that modifying one does.
static inline Spelled kept_by_store(void) {
    return spelled_as(UINT8_MAX, WORD_MARK, WORD_MARK, WORD_MARK);
}

static inline Spelled kept_by_modify(void) {
    return spelled_as(UINT8_MAX, WORD_MARK, WORD_MARK | ZONE_BITS, WORD_MARK);
}

#endif

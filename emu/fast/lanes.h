// Sixteen characters at a time, in the compiler's own vectors: SSE2 on x86-64, NEON on ARM, and
// plain words on a host that has neither. The leftmost character is in the first lane.
#ifndef WORDMARK_FAST_LANES_H
#define WORDMARK_FAST_LANES_H

#include "machine/words.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum { LANES = 16 };

typedef Char Lanes __attribute__((vector_size(LANES)));
typedef int8_t SignedLanes __attribute__((vector_size(LANES)));
typedef Word WordPair __attribute__((vector_size(LANES)));

static inline Lanes load_lanes(const Char *first) {
    Lanes lanes;
    memcpy(&lanes, first, sizeof lanes);
    return lanes;
}

static inline Lanes lanes_ending_at(const Char *last) {
    return load_lanes(last - (LANES - 1));
}

// Only the bits that are `chosen`.
static inline void store_lanes(Char *first, Lanes lanes, Lanes chosen) {
    const Lanes old = load_lanes(first);
    const Lanes merged = old ^ ((old ^ lanes) & chosen);
    memcpy(first, &merged, sizeof merged);
}

// Every bit of the last `count` lanes, from none to all.
static inline Lanes last_lanes(size_t count) {
    static const Word ramp[] __attribute__((aligned(2 * LANES))) = {0, 0, ~(Word)0, ~(Word)0};
    return load_lanes((const Char *)ramp + count);
}

// The top bit of each lane, the first lane's lowest.
static inline unsigned top_bits_portably(Lanes lanes) {
    const WordPair bits = (WordPair)(lanes >> 7);
    const Word gather = UINT64_C(0x0102040810204080);
    return (unsigned)(little_endian(bits[0]) * gather >> 56 |
                      little_endian(bits[1]) * gather >> 56 << 8);
}

static inline unsigned top_bits(Lanes lanes) {
#ifdef __SSE2__
    return (unsigned)_mm_movemask_epi8((__m128i)lanes);
#else
    return top_bits_portably(lanes);
#endif
}

static inline unsigned marked_lanes(Lanes lanes) {
    return top_bits(lanes + lanes);
}

// From the last lane back to the last that is `marked`, of which there must be one.
static inline size_t lanes_back_to(unsigned marked) {
    return LANES - (31U ^ (unsigned)__builtin_clz(marked)) % LANES;
}

// digit_of, for each.
static inline Lanes digit_lanes(Lanes chars) {
    const SignedLanes codes = (SignedLanes)(chars & DIGIT_BITS);
    return (Lanes)((codes - ((codes > 9) & 8)) & (codes != CH_0));
}

// digit_char, for each.
static inline Lanes char_lanes(Lanes digits) {
    return digits | ((Lanes)(digits == 0) & CH_0);
}

// With 246 added to each byte, a decimal carry is the binary one, as with 6 in packed decimal. The
// lanes that did not carry still have the 246, and their top bits say which they are. *carry goes
// into the last lane, and comes out of the first of the last `count`.
static inline Lanes add_lanes(Lanes a, Lanes b, size_t count, unsigned *carry) {
    const WordPair digits = (WordPair)(a + b);
    const Word low = reverse_word(little_endian(digits[1])) + each_char(256 - 10) + *carry;
    const Word high = reverse_word(little_endian(digits[0])) + each_char(256 - 10) + (~low >> 63);
    const SignedLanes sum = (SignedLanes)(WordPair){little_endian(reverse_word(high)),
                                                    little_endian(reverse_word(low))};
    *carry = ~top_bits((Lanes)sum) >> (LANES - count) & 1;
    return (Lanes)(sum + ((sum < 0) & 10));
}

#endif

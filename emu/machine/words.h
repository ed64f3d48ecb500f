// Eight characters at a time, in a machine word. The leftmost is in the lowest byte. These let a
// search for a word mark or for bad parity test all eight in a few host instructions.
#ifndef WORDMARK_MACHINE_WORDS_H
#define WORDMARK_MACHINE_WORDS_H

#include "machine/character.h"

#include <string.h>

typedef uint64_t Word;

enum { WORD_CHARS = 8, WORD_BASE = 100000000, WORD_DIGITS = 19 /* that a Word holds in binary */ };

static inline Word each_char(unsigned bits) {
    return bits * UINT64_C(0x0101010101010101);
}

static inline Word reverse_word(Word word) {
    return __builtin_bswap64(word);
}

static inline Word little_endian(Word word) {
    if (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__) {
        return word;
    }
    return reverse_word(word);
}

static inline Word load_word(const Char *first) {
    Word word = 0;
    memcpy(&word, first, sizeof word);
    return little_endian(word);
}

static inline Word word_ending_at(const Char *last) {
    return load_word(last - (WORD_CHARS - 1));
}

static inline void store_word(Char *first, Word word) {
    word = little_endian(word);
    memcpy(first, &word, sizeof word);
}

static inline void store_word_ending_at(Char *last, Word word) {
    store_word(last - (WORD_CHARS - 1), word);
}

static inline Word marks_in(Word word) {
    return word & each_char(WORD_MARK);
}

static inline Word char_in_word(unsigned index, unsigned bits) {
    return (Word)bits << 8 * index;
}

// Fewer than WORD_CHARS.
static inline Word first_chars(unsigned count) {
    return char_in_word(count, 1) - 1;
}

// All of them, if there are fewer than `count`.
static inline Word last_chars(size_t count) {
    if (count < WORD_CHARS) {
        return ~(~(Word)0 >> 8 * count);
    }
    return ~(Word)0;
}

// The index of the leftmost character with any bit set, of which there must be one.
static inline unsigned first_in_word(Word word) {
    return (unsigned)__builtin_ctzll(word) / 8;
}

// In core that is bad parity, and in a file whatever is not ASCII.
static inline bool any_top_bit(const void *bytes, size_t count) {
    const uint8_t *first = bytes;
    Word all = 0;
    size_t done = 0;
#pragma GCC unroll 4
    for (; done + WORD_CHARS <= count; done += WORD_CHARS) {
        all |= load_word(first + done);
    }
    for (; done < count; done++) {
        all |= first[done];
    }
    return (all & each_char(0200)) != 0;
}

// Without whatever is above the six bits of each.
static inline void copy_codes(Char *to, const uint8_t *from, size_t count) {
    size_t done = 0;
    for (; done + WORD_CHARS <= count; done += WORD_CHARS) {
        store_word(to + done, load_word(from + done) & each_char(CODE_BITS));
    }
    for (; done < count; done++) {
        to[done] = code_of(from[done]);
    }
}

// The top bit of each character that has just these `bits` of `mask`, which excludes that bit.
static inline Word matches(Word word, unsigned mask, unsigned bits) {
    return ~(((word & each_char(mask)) ^ each_char(bits)) + each_char(0177)) & each_char(0200);
}

static inline Word marked_group_marks_in(Word word) {
    return matches(word, WORD_MARK | CODE_BITS, WORD_MARK | CH_GROUP_MARK);
}

static inline Word exchange(Word codes, Char old, Char replacement) {
    return codes ^ (matches(codes, CODE_BITS, old) >> 7) * (old ^ replacement);
}

// digit_of, for each.
static inline Word digits_of(Word word) {
    const Word codes = word & each_char(DIGIT_BITS);
    const Word from_ten = (codes + each_char(16 - 10)) >> 4 & each_char(1);
    const Word from_eleven = (codes + each_char(16 - 11)) >> 4 & each_char(1);
    return codes - from_ten * 10 + from_eleven * 2;
}

// Eight digits as a number: neighbours join into pairs, fours and the whole.
static inline uint32_t number_of(Word digits) {
    const Word pairs = (digits * (10 << 8 | 1)) >> 8 & UINT64_C(0x00FF00FF00FF00FF);
    const Word fours = (pairs * (100 << 16 | 1)) >> 16 & UINT64_C(0x0000FFFF0000FFFF);
    return (uint32_t)((fours * (UINT64_C(10000) << 32 | 1)) >> 32);
}

#endif

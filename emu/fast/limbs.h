// Fields as binary numbers, eight digits to a limb, for multiply and divide. A field is read into a
// Number, worked on with the host's arithmetic, and written back as digits.
#ifndef WORDMARK_FAST_LIMBS_H
#define WORDMARK_FAST_LIMBS_H

#include "fast/execute.h"
#include "fast/fields.h"

enum { LIMBS_MAX = CORE_MAX / WORD_CHARS + 2 };

// The lowest limb is first.
typedef struct Number {
    size_t count;
    uint32_t limbs[LIMBS_MAX];
} Number;

static inline size_t limbs_for(size_t length) {
    return (length + WORD_CHARS - 1) / WORD_CHARS;
}

// Returns the digits of the last `count` positions up to `last`, or of a Word if that is less.
static inline Word digits_ending_at(const Char *last, size_t count) {
    return digits_of(word_ending_at(last) & last_chars(count));
}

static inline Word chars_of_limb(const Tables *tables, uint32_t limb) {
    return tables->fours[limb / 10000] | (Word)tables->fours[limb % 10000] << 32;
}

// Into the last `count` positions up to `last`, or a Word of them, under the marks that are there.
static inline void store_limb(const Tables *tables, Char *last, uint32_t limb, size_t count) {
    const Word stored = last_chars(count) & each_char(CODE_BITS);
    store_word_ending_at(last,
                         (word_ending_at(last) & ~stored) | (chars_of_limb(tables, limb) & stored));
}

// The field must have no more than two limbs.
static inline uint64_t read_small_number(const Char *last, size_t length) {
    const uint64_t high = length > WORD_CHARS
                              ? number_of(digits_ending_at(last - WORD_CHARS, length - WORD_CHARS))
                              : 0;
    return high * WORD_BASE + number_of(digits_ending_at(last, length));
}

// Drops the leading zeros. Zero itself has no limbs.
static inline void limbs_trim(Number *number) {
    while (number->count > 0 && number->limbs[number->count - 1] == 0) {
        number->count--;
    }
}

// The number comes trimmed.
void limbs_read(const FastEngine *engine, Number *number, const Char *last, size_t length);
void limbs_write(const FastEngine *engine, const Number *number, Char *last, size_t length);

// Each digit of a multiplier or a quotient is counted by two in a pass.
static inline uint64_t limbs_count_passes(const Char *last, size_t length) {
    uint64_t passes = 0;
    for (size_t done = 0; done < length; done += WORD_CHARS) {
        const Word digits = digits_ending_at(last - done, length - done);
        passes += ((digits + each_char(1)) >> 1 & each_char(7)) * each_char(1) >> 56;
    }
    return passes;
}

static inline bool is_clear_of_a(const Machine *m, size_t a_length, size_t first, size_t last) {
    return m->cpu.star[STAR_A] < first || m->cpu.star[STAR_A] - a_length >= last;
}

// Both ops end with a whole pass over A behind them.
static inline void leave_a(Machine *m, size_t length) {
    Processor *cpu = &m->cpu;
    const size_t a = cpu->star[STAR_A];
    cpu->a = m->core[a + 1 - length];
    cpu->star[STAR_A_AUX] = (Address)a;
    cpu->star[STAR_A] = (Address)(a - length);
}

#endif

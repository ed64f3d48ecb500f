// Multiply and divide on numbers in binary, with the cycles worked out from the digits.
#ifndef WORDMARK_FAST_LIMBS_H
#define WORDMARK_FAST_LIMBS_H

#include "fast/vectors.h"
#include "machine/machine.h"
#include "machine/words.h"

// Each does the execution of the instruction that `m` has fetched, and returns its cycles. It
// returns 0, having changed nothing, if the fields are unusual or it might take more than `room`.
uint64_t multiply_whole(const Kernels *kernels, Machine *m, uint64_t room);
uint64_t divide_whole(const Kernels *kernels, Machine *m, uint64_t room);

// Into the last `count` positions up to `last`, without zones, and under the marks that are there.
static inline void store_limb(Char *last, uint32_t limb, size_t count) {
    const Word stored = last_chars(count) & each_char(CODE_BITS);
    store_word_ending_at(last, (word_ending_at(last) & ~stored) |
                                   (digit_chars(digits_of_number(limb)) & stored));
}

// Each digit of a multiplier is counted down by two in a pass.
static inline unsigned passes_for(Word digits) {
    return (unsigned)(((digits + each_char(1)) >> 1 & each_char(7)) * each_char(1) >> 56);
}

static inline uint64_t multiply_cycles(size_t multiplicand_length, size_t multiplier_length,
                                       uint64_t passes) {
    return (2 * multiplicand_length + 2) * (1 + passes) + 2 * multiplier_length;
}

#endif

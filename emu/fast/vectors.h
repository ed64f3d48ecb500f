// Head starts on very long fields, for hosts with vector instructions. Each kernel does as many
// whole vectors as it can and says how far it got, which on other hosts is nowhere. The portable
// code always does the rest.
#ifndef WORDMARK_FAST_VECTORS_H
#define WORDMARK_FAST_VECTORS_H

#include "machine/character.h"

#include <stddef.h>

enum { VECTOR_CHARS = 32, PRODUCT_LIMBS = 8 };

typedef struct Added {
    size_t done;
    unsigned carry;
} Added;

typedef struct Kernels {
    // Leftwards, while neither field has a word mark.
    size_t (*skip_unmarked)(const Char *a, const Char *b, size_t room);
    // Leftwards from the units, through positions that have none.
    Added (*add)(Char *to, const Char *from, size_t count, bool complement);
    // The others go by limbs of eight digits.
    size_t (*read_limbs)(uint32_t *limbs, const Char *last, size_t count);
    size_t (*write_limbs)(const uint32_t *limbs, Char *last, size_t count);
    // Leaves in *high what is to be added to the next limb.
    size_t (*add_multiple)(uint32_t *sum, const uint32_t *a, size_t count, uint32_t factor,
                           uint32_t *high);
} Kernels;

const Kernels *kernels_choose(bool vectors_wanted);

#endif

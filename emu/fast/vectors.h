// Head starts on very long fields, for hosts with vector instructions. Each kernel does as many
// whole vectors as it can and says how far it got, which on other hosts is nowhere. The portable
// code always does the rest.
#ifndef WORDMARK_FAST_VECTORS_H
#define WORDMARK_FAST_VECTORS_H

#include "machine/character.h"

#include <stddef.h>

enum { VECTOR_CHARS = 32 };

// All work leftwards. The first two go by characters and stop short of a word mark; the others, by
// limbs of eight digits.
typedef struct Kernels {
    size_t (*skip_unmarked)(const Char *last, size_t room);
    size_t (*move)(const Char *from, Char *to, size_t room);
    unsigned (*read_limbs)(uint32_t *limbs, const Char *last, unsigned count);
    unsigned (*write_limbs)(const uint32_t *limbs, Char *last, unsigned count);
} Kernels;

const Kernels *choose_kernels(bool vectors_wanted);

#endif

// Finding the ends of fields of any length, and working through them by blocks of lanes. A field is
// addressed by its rightmost position and ends at a word mark, so the searches go leftwards. A
// length of 0 means that the field runs off the end of core.
#ifndef WORDMARK_FAST_FIELDS_H
#define WORDMARK_FAST_FIELDS_H

#include "fast/lanes.h"
#include "fast/vectors.h"
#include "machine/machine.h"

_Static_assert(sizeof((Machine){0}.low_margin) >= LANES &&
                   sizeof((Machine){0}.high_margin) >= LANES,
               "any position can be loaded in any lane");

size_t long_shared_length(const Kernels *kernels, const Char *core, size_t a, size_t b);

// From two positions leftwards to the first word mark below either, that included; or 0 if one of
// them comes down to position 0 first.
static inline size_t shared_length(const Kernels *kernels, const Char *core, size_t a, size_t b) {
    const unsigned marked = marked_lanes(lanes_ending_at(&core[a]) | lanes_ending_at(&core[b]));
    const size_t length =
        marked != 0 ? lanes_back_to(marked) : long_shared_length(kernels, core, a, b);
    return length <= a && length <= b ? length : 0;
}

static inline size_t field_length(const Kernels *kernels, const Char *core, size_t last) {
    return shared_length(kernels, core, last, last);
}

// Rightwards to a record mark or marked group mark, that included; or 0 if there is none in `room`.
size_t fields_record_length(const Char *first, size_t room);

// The first position from `at` on whose code is not from `least` to `most`. If there is none, the
// answer is not in core.
size_t fields_find_other(const Machine *m, size_t at, Char least, Char most);

// An edit word with one may float it. The leftmost position has a word mark, and no other has.
static inline bool fields_has_dollar(const Char *left, size_t width) {
    return code_of(*left) == CH_DOLLAR || memchr(left, CH_DOLLAR, width) != NULL;
}

// The nearest blank that is left of `at` and has no mark, but never position 0; or NULL.
const Char *fields_blank_before(const Char *core, const Char *at);

// A dividend ends at the first zone, which is its sign.
static inline size_t end_of_dividend(const Machine *m, size_t first) {
    return fields_find_other(m, first, CH_BLANK, DIGIT_BITS);
}

// Whether an op that goes leftwards would read through A what it has stored through B.
static inline bool feeds_itself(const Char *from, const Char *to, size_t length) {
    return (size_t)(from - to - 1) < length - 1;
}

// How many of a field's positions are in the block of lanes that is `done` from its right.
static inline size_t in_block(size_t length, size_t done) {
    return length - done > LANES ? LANES : length - done;
}

// Into `count` positions that end at `last`, under the marks that are there.
static inline void store_codes(Char *last, Lanes codes, size_t count) {
    store_lanes(last - (LANES - 1), codes, last_lanes(count) & CODE_BITS);
}

// Out of line, where the compiler will not choose a string instruction that is slow to start.
void fields_blank_out(Char *first, size_t count);

#endif

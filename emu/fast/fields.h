// Work on long fields, a Word at a time.
//
// Each _middle function starts at the positions `a` and `b` and works leftwards. It does whole
// Words only, stops short of any word mark that could end the operation, and returns how many
// characters it did. The caller's character loop does both ends, so the rules for those are written
// once.
#ifndef WORDMARK_FAST_FIELDS_H
#define WORDMARK_FAST_FIELDS_H

#include "fast/vectors.h"
#include "machine/machine.h"

// With the carry, or the order that a comparison has found.
typedef struct Middle {
    size_t done;
    int carried;
} Middle;

size_t move_middle(const Kernels *kernels, Char *core, size_t a, size_t b);
Middle compare_middle(const Char *core, size_t a, size_t b, int order);
Middle add_middle(Char *core, size_t a, size_t b, bool complement, unsigned carry);

// After the A field has ended.
Middle carry_middle(Char *core, size_t b, bool complement, unsigned carry);

// From `last` leftwards to a word mark, that included; or 0 if there is none above position 0.
size_t field_length(const Kernels *kernels, const Char *core, size_t last);

// Rightwards to a record mark or marked group mark; or 0 if there is none in the whole Words
// of `room`.
size_t record_length(const Char *first, size_t room);

// Left to right. `to` must not lie within the record and after `from`.
void copy_under_marks(Char *to, const Char *from, size_t length);

// Out of line, where the compiler will not choose a string instruction that is slow to start.
void blank_out(Char *first, size_t count);

bool any_bad_parity(const Char core[CORE_MAX]);

#endif

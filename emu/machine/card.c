#include "machine/card.h"

// Codes 10 to 15 are an 8 punch with a second digit.
static Holes digit_holes(unsigned bits) {
    if (bits == 0) {
        return 0;
    }
    return bits <= CH_9 ? digit_hole(bits) : digit_hole(8) | digit_hole(bits - 8);
}

Holes holes_for(Char c) {
    static const Holes zone_holes[] = {0, HOLE_0, HOLE_11, HOLE_12};
    switch (code_of(c)) {
    case CH_0: return HOLE_0;
    case CH_MINUS_ZERO: return HOLE_11 | HOLE_0;
    case CH_PLUS_ZERO: return HOLE_12 | HOLE_0;
    case CH_CENT: return digit_holes(CH_0);
    default: return zone_holes[zone_of(c) >> ZONE_SHIFT] | digit_holes(c & DIGIT_BITS);
    }
}

// Each hole contributes its bits. Row 0 is the A bit beside a digit punch, and a zero without one.
static Char bits_sensed(Holes holes) {
    unsigned digits = 0;
    for (unsigned rest = holes & (HOLE_0 - 1U); rest != 0; rest &= rest - 1) {
        digits |= 9U - (unsigned)__builtin_ctz(rest);
    }
    unsigned bits = digits;
    bits |= (holes & HOLE_12) != 0 ? BIT_B | BIT_A : 0;
    bits |= (holes & HOLE_11) != 0 ? BIT_B : 0;
    if ((holes & HOLE_0) != 0) {
        bits |= digits != 0 ? BIT_A : CH_0;
    }
    return (Char)bits;
}

bool holes_to_char(Holes holes, Char *c) {
    *c = holes == holes_for(CH_CENT) ? CH_CENT : bits_sensed(holes);
    return holes_for(*c) == holes;
}

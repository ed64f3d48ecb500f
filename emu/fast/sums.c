// Adding and subtracting fields of any length, sixteen digits at a time.
#include "fast/execute.h"
#include "fast/fields.h"

// These ops go to the end of B, and take no more of A than that.
typedef struct Operands {
    const Char *from; // the units positions
    Char *to;
    size_t a_length;
    size_t b_length;
} Operands;

static inline bool find_operands(const FastEngine *engine, Machine *m, Operands *o) {
    const Address *star = m->cpu.star;
    if (!both_have_room(m, 0)) {
        return false;
    }
    *o = (Operands){at_a(m), at_b(m),
                    shared_length(engine->kernels, m->core, star[STAR_A], star[STAR_B]),
                    field_length(engine->kernels, m->core, star[STAR_B])};
    return o->a_length > 0 && o->b_length > 0 && !feeds_itself(o->from, o->to, o->a_length);
}

// The block of A that is `done` from its right, with `filler` in the lanes beyond its end.
static inline Lanes a_block(const Operands *o, size_t done, Char filler) {
    if (done >= o->a_length) {
        return (Lanes){0} + filler;
    }
    const Lanes taken = last_lanes(in_block(o->a_length, done));
    return (lanes_ending_at(o->from - done) & taken) | (~taken & filler);
}

// The digit bits of A, then zeros, and the sign.
static inline void replace_b(const Operands *o, Char sign) {
    for (size_t done = 0; done < o->b_length; done += LANES) {
        store_codes(o->to - done, a_block(o, done, CH_0) & DIGIT_BITS, in_block(o->b_length, done));
    }
    *o->to |= sign;
}

static Cycles zero_add(const FastEngine *engine, Machine *m, Char sign_change) {
    Operands o;
    if (!find_operands(engine, m, &o)) {
        return DECLINED;
    }
    const Cycles cycles = pass_over(m, o.a_length, o.b_length);
    replace_b(&o, engine->tables.sign[*o.from] ^ sign_change);
    return cycles;
}

Cycles execute_zero_add(const FastEngine *engine, Machine *m) {
    return zero_add(engine, m, 0);
}

Cycles execute_zero_subtract(const FastEngine *engine, Machine *m) {
    return zero_add(engine, m, BIT_A);
}

// Leaves no zones in B. Returns the carry out of it.
static inline unsigned add_digits(const Operands *o, bool complement) {
    unsigned carry = complement;
    for (size_t done = 0; done < o->b_length; done += LANES) {
        const size_t count = in_block(o->b_length, done);
        const Lanes a = digit_lanes(a_block(o, done, 0));
        const Lanes b = digit_lanes(lanes_ending_at(o->to - done));
        store_codes(o->to - done, char_lanes(add_lanes(complement ? 9 - a : a, b, count, &carry)),
                    count);
    }
    return carry;
}

// The zones of the high-order positions are added too, and count the overflows.
static inline void true_add(Machine *m, const Operands *o) {
    const Char sign = zone_of(*o->to);
    const unsigned zones =
        (o->a_length == o->b_length ? zone_of(m->cpu.a) : 0U) + zone_of(m->cpu.b);
    const unsigned carry = add_digits(o, false);
    *o->to |= sign;
    if ((zones | carry) != 0) {
        *(o->to + 1 - o->b_length) |= o->b_length == 1 ? 0 : (zones + carry * BIT_A) & ZONE_BITS;
        m->indicators.overflow |= carry != 0;
    }
}

// With no carry out, B has a tens complement. That becomes a true number of the other sign, in
// further cycles, which are returned.
static inline Cycles complement_add(Machine *m, const Operands *o, Char sign) {
    if (add_digits(o, true) != 0) {
        *o->to |= sign;
        return 0;
    }
    m->cpu.a = m->cpu.b = *(o->to + 1 - o->b_length) | (o->b_length == 1 ? sign ^ BIT_A : 0);
    unsigned carry = 1;
    for (size_t done = 0; done < o->b_length; done += LANES) {
        const size_t count = in_block(o->b_length, done);
        const Lanes nines = 9 - digit_lanes(lanes_ending_at(o->to - done));
        store_codes(o->to - done, char_lanes(add_lanes(nines, (Lanes){0}, count, &carry)), count);
    }
    *o->to |= sign ^ BIT_A;
    return (Cycles)(RECOMPLEMENT_CYCLES * o->b_length);
}

__attribute__((flatten)) static Cycles add(const FastEngine *engine, Machine *m, Char sign_change) {
    Operands o;
    if (!find_operands(engine, m, &o)) {
        return DECLINED;
    }
    const Char sign = engine->tables.sign[*o.to];
    const Cycles cycles = pass_over(m, o.a_length, o.b_length) + SIGN_CYCLES;
    if ((engine->tables.sign[*o.from] ^ sign_change) == sign) {
        true_add(m, &o);
    } else if (o.from == o.to) { // the usual way to clear a number
        replace_b(&(Operands){.to = o.to, .b_length = o.b_length}, sign);
    } else {
        return cycles + complement_add(m, &o, sign);
    }
    return cycles;
}

Cycles execute_add(const FastEngine *engine, Machine *m) {
    return add(engine, m, 0);
}

Cycles execute_subtract(const FastEngine *engine, Machine *m) {
    return add(engine, m, BIT_A);
}

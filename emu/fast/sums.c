// Adding and subtracting fields of any length, sixteen digits at a time.
#include "fast/by_character.h"
#include "fast/fields.h"

static bool find_operands(const FastEngine *engine, Machine *m, Operands *o) {
    const size_t a_length = measure_both(engine, m);
    if (a_length == 0) {
        return false;
    }
    *o = (Operands){at_a(m), at_b(m), a_length,
                    field_length(engine->kernels, m->core, m->cpu.star[STAR_B])};
    return o->b_length > 0;
}

// Most are within one block. Where the compiler can see that, it drops every loop.
INLINED bool find_short_operands(Machine *m, Operands *o) {
    const unsigned marked = both_have_room(m, LANES) ? marked_lanes(lanes_ending_at(at_b(m))) : 0;
    if (marked == 0) {
        return false;
    }
    *o =
        (Operands){at_a(m), at_b(m), lanes_back_to(marked | marked_lanes(lanes_ending_at(at_a(m)))),
                   lanes_back_to(marked)};
    return !feeds_itself(o->from, o->to, o->a_length);
}

// The block of A that is `done` from its right, with `filler` in the lanes beyond its end.
INLINED Lanes a_block(const Operands *o, size_t done, Char filler) {
    if (done >= o->a_length) {
        return (Lanes){0} + filler;
    }
    const Lanes taken = last_lanes(in_block(o->a_length, done));
    return (lanes_ending_at(o->from - done) & taken) | (~taken & filler);
}

// The digit bits of A, then zeros, and the sign.
INLINED void replace_b(const Operands *o, Char sign) {
    for (size_t done = 0; done < o->b_length; done += LANES) {
        store_codes(o->to - done, a_block(o, done, CH_0) & DIGIT_BITS, in_block(o->b_length, done));
    }
    *o->to |= sign;
}

static Cycles zero_add(const FastEngine *engine, Machine *m, const Operands *o, Char sign_change) {
    const Cycles cycles = pass_over(m, o->a_length, o->b_length);
    replace_b(o, engine->tables.sign[*o->from] ^ sign_change);
    return cycles;
}

// Leaves no zones in B. Returns the carry out of it.
INLINED unsigned add_digits(const Kernels *kernels, const Operands *o, bool complement) {
    unsigned carry = complement;
    size_t done = 0;
    if (o->a_length > 2 * (size_t)VECTOR_CHARS) {
        const Added added = kernels->add(o->to, o->from, o->a_length - 1, complement);
        done = added.done;
        carry = added.carry;
    }
    for (; done < o->b_length; done += LANES) {
        const size_t count = in_block(o->b_length, done);
        const Lanes a = digit_lanes(a_block(o, done, 0));
        const Lanes b = digit_lanes(lanes_ending_at(o->to - done));
        store_codes(o->to - done, char_lanes(add_lanes(complement ? 9 - a : a, b, count, &carry)),
                    count);
    }
    return carry;
}

// The zones of the high-order positions are added too, and count the overflows.
INLINED void true_add(const Kernels *kernels, Machine *m, const Operands *o) {
    const Char sign = zone_of(*o->to);
    const unsigned zones =
        (o->a_length == o->b_length ? zone_of(m->cpu.a) : 0U) + zone_of(m->cpu.b);
    const unsigned carry = add_digits(kernels, o, false);
    *o->to |= sign;
    if ((zones | carry) != 0) {
        *(o->to + 1 - o->b_length) |= o->b_length == 1 ? 0 : (zones + carry * BIT_A) & ZONE_BITS;
        m->indicators.overflow |= carry != 0;
    }
}

// With no carry out, B has a tens complement. That becomes a true number of the other sign, in
// further cycles, which are returned.
INLINED Cycles complement_add(const Kernels *kernels, Machine *m, const Operands *o, Char sign) {
    if (add_digits(kernels, o, true) != 0) {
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

static Cycles add(const FastEngine *engine, Machine *m, const Operands *o, Char sign_change) {
    const Char sign = engine->tables.sign[*o->to];
    const Cycles cycles = pass_over(m, o->a_length, o->b_length) + SIGN_CYCLES;
    if ((engine->tables.sign[*o->from] ^ sign_change) == sign) {
        true_add(engine->kernels, m, o);
    } else if (o->from == o->to) { // the usual way to clear a number
        replace_b(&(Operands){.to = o->to, .b_length = o->b_length}, sign);
    } else {
        return cycles + complement_add(engine->kernels, m, o, sign);
    }
    return cycles;
}

typedef Cycles Operation(const FastEngine *engine, Machine *m, const Operands *o, Char sign_change);

__attribute__((noinline)) static Cycles
operate_on_long(Operation *operation, const FastEngine *engine, Machine *m, Char sign_change) {
    Operands o;
    if (!find_operands(engine, m, &o)) {
        return declined(DECLINE_FAULT);
    }
    if (!feeds_itself(o.from, o.to, o.a_length)) {
        return operation(engine, m, &o, sign_change);
    }
    const Cycles cycles = pass_over(m, o.a_length, o.b_length);
    if (operation == zero_add) {
        zero_add_by_character(&engine->tables, m, &o, sign_change);
        return cycles;
    }
    return cycles + (Cycles)add_by_character(&engine->tables, m, &o, sign_change);
}

INLINED Cycles operate(Operation *operation, const FastEngine *engine, Machine *m,
                       Char sign_change) {
    Operands o;
    if (find_short_operands(m, &o)) {
        return operation(engine, m, &o, sign_change);
    }
    return operate_on_long(operation, engine, m, sign_change);
}

__attribute__((flatten)) Cycles execute_add(const FastEngine *engine, Machine *m) {
    return operate(add, engine, m, 0);
}

__attribute__((flatten)) Cycles execute_subtract(const FastEngine *engine, Machine *m) {
    return operate(add, engine, m, BIT_A);
}

__attribute__((flatten)) Cycles execute_zero_add(const FastEngine *engine, Machine *m) {
    return operate(zero_add, engine, m, 0);
}

__attribute__((flatten)) Cycles execute_zero_subtract(const FastEngine *engine, Machine *m) {
    return operate(zero_add, engine, m, BIT_A);
}

// Multiply, in binary, with the cycles worked out from the digits.
#include "fast/limbs.h"

// Adds `factor` times `a` to as many limbs, and returns the limb above them.
static uint32_t add_multiple(const Kernels *kernels, uint32_t *sum, const Number *a,
                             uint32_t factor) {
    uint32_t high = 0;
    uint32_t carry = 0;
    size_t i = a->count >= PRODUCT_LIMBS
                   ? kernels->add_multiple(sum, a->limbs, a->count, factor, &high)
                   : 0;
    // Each limb is split by itself, so that no division waits for the one before.
    for (; i < a->count; i++) {
        const uint64_t part = (uint64_t)a->limbs[i] * factor + sum[i];
        const uint32_t limb = (uint32_t)(part % WORD_BASE) + high + carry;
        high = (uint32_t)(part / WORD_BASE);
        carry = limb >= WORD_BASE;
        sum[i] = limb - carry * WORD_BASE;
    }
    return high + carry;
}

// The multiplier is at the left of the field that takes the product.
typedef struct Factors {
    const Char *multiplicand;
    const Char *multiplier;
    Char *product;
    size_t length; // of the multiplicand
    size_t digits; // of the multiplier
    size_t width;
} Factors;

// Out of line, so that a small multiply does not make room for the limbs.
__attribute__((noinline)) static void multiply_numbers(const FastEngine *engine, const Factors *f) {
    Number a;
    Number b;
    Number product;
    limbs_read(engine, &a, f->multiplicand, f->length);
    limbs_read(engine, &b, f->multiplier, f->digits);
    product.count = a.count + b.count;
    memset(product.limbs, 0, a.count * sizeof product.limbs[0]);
    for (size_t i = 0; i < b.count; i++) {
        product.limbs[a.count + i] =
            add_multiple(engine->kernels, &product.limbs[i], &a, b.limbs[i]);
    }
    limbs_write(engine, &product, f->product, f->width);
}

Cycles execute_multiply(const FastEngine *engine, Machine *m) {
    const size_t b = m->cpu.star[STAR_B];
    const size_t length = measure_a(engine, m);
    const size_t digits =
        length > 0 && b > length ? field_length(engine->kernels, m->core, b - length - 1) : 0;
    const size_t width = length + 1 + digits;
    if (digits == 0 || !is_clear_of_a(m, length, b + 1 - width, b)) {
        return declined(digits == 0 ? DECLINE_FAULT : DECLINE_OVERLAP);
    }
    const Factors f = {at_a(m), at_b(m) - length - 1, at_b(m), length, digits, width};
    const uint64_t cycles =
        pass_cycles(length) * (1 + limbs_count_passes(f.multiplier, digits)) + 2 * digits;
    if (cycles > engine->room) {
        return declined(DECLINE_LIMIT);
    }
    const Char sign = standard_sign(is_minus(*f.multiplicand) != is_minus(*f.multiplier));
    if (width <= LANES) {
        store_lanes(f.product - (LANES - 1), (Lanes){0}, last_lanes(length + 1));
        write_small_number(&engine->tables,
                           read_small_number(f.multiplicand, length) *
                               read_small_number(f.multiplier, digits),
                           f.product, width);
    } else {
        fields_blank_out(f.product - length, length + 1);
        multiply_numbers(engine, &f);
    }
    leave_a(m, length);
    m->cpu.star[STAR_B] = (Address)(b - width);
    m->cpu.star[STAR_B_AUX] = (Address)(b - digits);
    end_at(m, b - digits + 1);
    *f.product |= sign;
    return (Cycles)cycles;
}

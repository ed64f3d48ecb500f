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

// A factor of up to this many digits is read a character at a time.
enum { SHORT_FACTOR = 7 };

typedef struct ShortFactor {
    size_t length; // 0 if it is not short
    uint64_t value;
    unsigned passes;
} ShortFactor;

INLINED ShortFactor read_short_factor(const Tables *tables, const Char *last) {
    ShortFactor factor = {0};
    uint64_t scale = 1;
#pragma GCC unroll 7
    for (size_t i = 0; i < SHORT_FACTOR; i++, scale *= 10) {
        const Char c = *(last - i);
        factor.value += tables->digit[c] * scale;
        factor.passes += tables->passes[c];
        if (has_mark(c)) {
            factor.length = i + 1;
            break;
        }
    }
    return factor;
}

// The positions that were cleared lose their word marks.
INLINED void store_small_product(const Tables *tables, const Factors *f, uint64_t product) {
    const WordPair chars = {little_endian(chars_of_limb(tables, (uint32_t)(product / WORD_BASE))),
                            little_endian(chars_of_limb(tables, (uint32_t)(product % WORD_BASE)))};
    store_lanes(f->product - (LANES - 1), (Lanes)chars,
                (last_lanes(f->width) & CODE_BITS) | last_lanes(f->length + 1));
}

INLINED uint64_t cycles_of(const Factors *f, uint64_t passes) {
    return pass_cycles(f->length) * (1 + passes) + 2 * f->digits;
}

INLINED Char sign_of(const Factors *f) {
    return standard_sign(is_minus(*f->multiplicand) != is_minus(*f->multiplier));
}

INLINED void leave_registers(Machine *m, const Factors *f, Char sign) {
    const size_t b = m->cpu.star[STAR_B];
    leave_a(m, f->length);
    m->cpu.star[STAR_B] = (Address)(b - f->width);
    m->cpu.star[STAR_B_AUX] = (Address)(b - f->digits);
    end_at(m, b - f->digits + 1);
    *f->product |= sign;
}

__attribute__((noinline)) static Cycles multiply_any(const FastEngine *engine, Machine *m) {
    const size_t b = m->cpu.star[STAR_B];
    const size_t length = measure_a(engine, m);
    const size_t digits =
        length > 0 && b > length ? field_length(engine->kernels, m->core, b - length - 1) : 0;
    const size_t width = length + 1 + digits;
    if (digits == 0 || !is_clear_of_a(m, length, b + 1 - width, b)) {
        return declined(digits == 0 ? DECLINE_FAULT : DECLINE_OVERLAP);
    }
    const Factors f = {at_a(m), at_b(m) - length - 1, at_b(m), length, digits, width};
    const uint64_t cycles = cycles_of(&f, limbs_count_passes(f.multiplier, digits));
    if (cycles > engine->room) {
        return declined(DECLINE_LIMIT);
    }
    const Char sign = sign_of(&f);
    if (width <= LANES) {
        store_small_product(&engine->tables, &f,
                            read_small_number(f.multiplicand, length) *
                                read_small_number(f.multiplier, digits));
    } else {
        fields_blank_out(f.product - length, length + 1);
        multiply_numbers(engine, &f);
    }
    leave_registers(m, &f, sign);
    return (Cycles)cycles;
}

Cycles execute_multiply(const FastEngine *engine, Machine *m) {
    if (!both_have_room(m, LANES)) {
        return multiply_any(engine, m);
    }
    const size_t b = m->cpu.star[STAR_B];
    const ShortFactor x = read_short_factor(&engine->tables, at_a(m));
    const ShortFactor y =
        x.length > 0 ? read_short_factor(&engine->tables, at_b(m) - x.length - 1) : x;
    const Factors f = {at_a(m),  at_b(m) - x.length - 1, at_b(m), x.length,
                       y.length, x.length + 1 + y.length};
    if (y.length == 0 || !is_clear_of_a(m, f.length, b + 1 - f.width, b)) {
        return multiply_any(engine, m);
    }
    const Char sign = sign_of(&f);
    store_small_product(&engine->tables, &f, x.value * y.value);
    leave_registers(m, &f, sign);
    return (Cycles)cycles_of(&f, y.passes);
}

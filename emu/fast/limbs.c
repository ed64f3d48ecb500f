// op_multiply.c and op_divide.c define what these must leave behind.
#include "fast/limbs.h"

#include "fast/fields.h"
#include "machine/words.h"

enum { LIMBS_MAX = CORE_MAX / WORD_CHARS + 2, PASSES_MAX = 5 };

// Eight digits to a limb, the lowest first.
typedef struct Number {
    unsigned count;
    uint32_t limbs[LIMBS_MAX];
} Number;

// The digits of one limb of a field. Positions to the left of the field count as zeros; they can be
// read, since no field that comes here is within a Word of the bottom of core.
static Word limb_digits(const Char *last, unsigned length, unsigned limb) {
    const size_t done = (size_t)limb * WORD_CHARS;
    return digits_of(word_ending_at(last - done) & last_chars(length - done));
}

static unsigned limbs_for(unsigned length) {
    return (length + WORD_CHARS - 1) / WORD_CHARS;
}

static void read_number(const Kernels *kernels, Number *number, const Char *last, unsigned length) {
    number->count = limbs_for(length);
    const unsigned done =
        length >= VECTOR_CHARS ? kernels->read_limbs(number->limbs, last, length / WORD_CHARS) : 0;
    for (unsigned i = done; i < number->count; i++) {
        number->limbs[i] = number_of(limb_digits(last, length, i));
    }
}

static void write_number(const Kernels *kernels, const Number *number, Char *last,
                         unsigned length) {
    const unsigned whole =
        length / WORD_CHARS < number->count ? length / WORD_CHARS : number->count;
    const size_t done =
        length >= VECTOR_CHARS ? kernels->write_limbs(number->limbs, last, whole) : 0;
    for (size_t i = done; i < limbs_for(length); i++) {
        store_limb(last - i * WORD_CHARS, i < number->count ? number->limbs[i] : 0,
                   length - i * WORD_CHARS);
    }
}

static void multiply_numbers(Number *product, const Number *a, const Number *b) {
    product->count = a->count + b->count;
    memset(product->limbs, 0, a->count * sizeof product->limbs[0]);
    for (unsigned j = 0; j < b->count; j++) {
        // Each limb is split by itself, so that no division waits for the one before.
        uint32_t high = 0;
        uint32_t carry = 0;
        for (unsigned i = 0; i < a->count; i++) {
            const uint64_t part = (uint64_t)a->limbs[i] * b->limbs[j] + product->limbs[i + j];
            const uint32_t sum = (uint32_t)(part % WORD_BASE) + high + carry;
            high = (uint32_t)(part / WORD_BASE);
            carry = sum >= WORD_BASE;
            product->limbs[i + j] = sum - carry * WORD_BASE;
        }
        product->limbs[a->count + j] = high + carry;
    }
}

static uint64_t count_passes(const Char *last, unsigned length) {
    uint64_t passes = 0;
    for (unsigned i = 0; i < limbs_for(length); i++) {
        passes += passes_for(limb_digits(last, length, i));
    }
    return passes;
}

// The length of the A field, or 0 if it is no good.
static unsigned measure_a(const Kernels *kernels, const Machine *m) {
    const unsigned a = m->cpu.star[STAR_A];
    const bool in_core = a < m->model.core_size && m->cpu.star[STAR_B] < m->model.core_size;
    const unsigned length = in_core ? (unsigned)field_length(kernels, m->core, a) : 0;
    return length + WORD_CHARS <= a ? length : 0;
}

static bool is_clear_of_a(const Machine *m, unsigned a_length, unsigned first, unsigned last) {
    const unsigned a = m->cpu.star[STAR_A];
    return a < first || a - a_length >= last;
}

// Both end with a whole pass over A behind them.
static void leave_a(Machine *m, unsigned length) {
    Processor *cpu = &m->cpu;
    cpu->star[STAR_A_AUX] = cpu->star[STAR_A];
    cpu->star[STAR_A] = (Address)(cpu->star[STAR_A] - length);
    cpu->a = m->core[cpu->star[STAR_A] + 1];
}

uint64_t multiply_whole(const Kernels *kernels, Machine *m, uint64_t room) {
    Processor *cpu = &m->cpu;
    const unsigned b = cpu->star[STAR_B];
    const unsigned length = measure_a(kernels, m);
    const unsigned digits =
        length > 0 && b > length ? (unsigned)field_length(kernels, m->core, b - length - 1) : 0;
    const unsigned width = length + 1 + digits;
    if (digits == 0 || width + WORD_CHARS > b || !is_clear_of_a(m, length, b + 1 - width, b)) {
        return 0;
    }
    const Char *multiplicand = &m->core[cpu->star[STAR_A]];
    const Char *multiplier = &m->core[b - length - 1];
    const uint64_t cycles = multiply_cycles(length, digits, count_passes(multiplier, digits));
    if (cycles > room) {
        return 0;
    }
    const Char sign = standard_sign(is_minus(*multiplicand) != is_minus(*multiplier));
    Number first;
    Number second;
    Number product;
    read_number(kernels, &first, multiplicand, length);
    read_number(kernels, &second, multiplier, digits);
    multiply_numbers(&product, &first, &second);
    write_number(kernels, &product, &m->core[b], width);

    leave_a(m, length);
    cpu->star[STAR_B] = (Address)(b - width);
    cpu->star[STAR_B_AUX] = (Address)(b - digits);
    cpu->storage_address = (Address)(b - digits + 1);
    cpu->b = m->core[cpu->storage_address];
    m->core[b] |= sign;
    return cycles;
}

// Both have `divisor->count` limbs, and the top one may exceed the base.
static bool subtract_if_possible(Number *rest, const Number *divisor) {
    unsigned top = divisor->count - 1;
    while (top > 0 && rest->limbs[top] == divisor->limbs[top]) {
        top--;
    }
    if (rest->limbs[top] < divisor->limbs[top]) {
        return false;
    }
    uint32_t borrow = 0;
    for (unsigned i = 0; i < divisor->count; i++) {
        const uint32_t amount = divisor->limbs[i] + borrow;
        borrow = rest->limbs[i] < amount;
        rest->limbs[i] += borrow * WORD_BASE - amount;
    }
    return true;
}

// Brings down a digit, and returns the quotient's. `rest` is below the divisor before and after.
static unsigned divide_step(Number *rest, const Number *divisor, unsigned digit) {
    const unsigned top = divisor->count - 1;
    for (unsigned i = 0; i <= top; i++) {
        const uint32_t brought = rest->limbs[i] * 10 + digit;
        rest->limbs[i] = i < top ? brought % WORD_BASE : brought;
        digit = brought / WORD_BASE;
    }
    unsigned quotient = 0;
    while (subtract_if_possible(rest, divisor)) {
        quotient++;
    }
    return quotient;
}

// The dividend's sign, or 0 unless all that is before it, from `first` on, is plain digits.
static unsigned find_sign(const Machine *m, unsigned first, unsigned b) {
    unsigned at = first;
    while (at < m->model.core_size && has_decimal_digit(m->core[at]) && zone_of(m->core[at]) == 0) {
        at++;
    }
    return at >= b && at < m->model.core_size && has_decimal_digit(m->core[at]) ? at : 0;
}

uint64_t divide_whole(const Kernels *kernels, Machine *m, uint64_t room) {
    Processor *cpu = &m->cpu;
    const unsigned b = cpu->star[STAR_B];
    const unsigned length = measure_a(kernels, m);
    const unsigned first = b - length - 1;
    const unsigned end = length > 0 && b > length + WORD_CHARS ? find_sign(m, first, b) : 0;
    const uint64_t pass = 2 * length + 2;
    if (end == 0 || !is_clear_of_a(m, length, first, end) || digit_of(m->core[first]) != 0 ||
        (end + 1 - b) * (pass * (1 + PASSES_MAX) + 1) >= room) {
        return 0;
    }
    Number divisor;
    Number rest;
    memset(divisor.limbs, 0, 2 * sizeof divisor.limbs[0]);
    memset(rest.limbs, 0, 2 * sizeof rest.limbs[0]);
    read_number(kernels, &divisor, &m->core[cpu->star[STAR_A]], length);
    read_number(kernels, &rest, &m->core[b - 1], length);
    if (divisor.count == 0 || subtract_if_possible(&rest, &divisor)) {
        return 0; // an overflow
    }
    const Char dividend_sign = zone_of(m->core[end]);
    const bool minus = is_minus(m->core[cpu->star[STAR_A]]) != is_minus(dividend_sign);
    uint64_t cycles = 1;
    // Up to sixteen digits, the host can divide.
    const uint64_t small_divisor =
        divisor.count <= 2 ? (uint64_t)divisor.limbs[1] * WORD_BASE + divisor.limbs[0] : 0;
    uint64_t small_rest = (uint64_t)rest.limbs[1] * WORD_BASE + rest.limbs[0];
    for (unsigned at = b; at <= end; at++) {
        unsigned quotient = 0;
        if (small_divisor != 0) {
            small_rest = small_rest * 10 + digit_of(m->core[at]);
            quotient = (unsigned)(small_rest / small_divisor);
            small_rest %= small_divisor;
        } else {
            quotient = divide_step(&rest, &divisor, digit_of(m->core[at]));
        }
        Char *place = &m->core[at - length - 1];
        *place = under_mark_of(*place, digit_char(quotient));
        cycles += pass * (1 + (quotient + 1) / 2) + 1;
    }
    if (small_divisor != 0) {
        rest.limbs[0] = (uint32_t)(small_rest % WORD_BASE);
        rest.limbs[1] = (uint32_t)(small_rest / WORD_BASE);
    }
    write_number(kernels, &rest, &m->core[end], length + 1);
    m->core[end] |= dividend_sign;

    leave_a(m, length);
    cpu->star[STAR_B_AUX] = (Address)end;
    cpu->storage_address = (Address)(end - length - 1);
    cpu->star[STAR_B] = (Address)(cpu->storage_address - 1);
    cpu->b = m->core[cpu->storage_address];
    m->core[cpu->storage_address] |= standard_sign(minus);
    return cycles;
}

// Divide, in binary and a limb at a time, with the cycles worked out from the quotient's digits.
#include "fast/limbs.h"

#include "base/minmax.h"

enum { PASSES_MAX = 5 };

// Below this, a remainder with a limb brought down still fits the host's word.
static const uint64_t short_divisor_limit = UINT64_MAX / WORD_BASE;

// The field is the quotient's `digits` positions, and then one more than `length` for the
// remainder. At the start the dividend fills all of it but the first position.
typedef struct Division {
    const Char *divisor;
    size_t length;
    Char *field;
    size_t digits;
    Char *last;
    Char stale; // what the first position held
} Division;

// These two leave the remainder in the dividend's place.
static void divide_by_word(Number *rest, uint64_t divisor, Number *quotient) {
    uint64_t carried = 0;
    quotient->count = rest->count;
    for (size_t i = rest->count; i-- > 0;) {
        const uint64_t part = carried * WORD_BASE + rest->limbs[i];
        quotient->limbs[i] = (uint32_t)(part / divisor);
        carried = part % divisor;
    }
    rest->count = 2;
    rest->limbs[0] = (uint32_t)(carried % WORD_BASE);
    rest->limbs[1] = (uint32_t)(carried / WORD_BASE);
}

// `rest` has one limb more than the divisor. Adding to its complement saves a borrow.
static void subtract_multiple(uint32_t *rest, const Number *divisor, uint32_t factor) {
    uint64_t carry = 0;
    for (size_t i = 0; i < divisor->count; i++) {
        const uint64_t part =
            (uint64_t)divisor->limbs[i] * factor + (WORD_BASE - 1 - rest[i]) + carry;
        carry = part / WORD_BASE;
        rest[i] = (uint32_t)(WORD_BASE - 1 - part % WORD_BASE);
    }
    rest[divisor->count] -= (uint32_t)carry;
}

static bool holds_divisor(const uint32_t *rest, const Number *divisor) {
    size_t top = divisor->count - 1;
    while (top > 0 && rest[top] == divisor->limbs[top]) {
        top--;
    }
    return rest[divisor->count] != 0 || rest[top] >= divisor->limbs[top];
}

// Each limb of the quotient is estimated from the top three of each number. The estimate is never
// too high, and is low by under a thousandth, so it seldom needs a second look.
static void divide_by_limbs(Number *rest, const Number *divisor, Number *quotient) {
    const size_t n = divisor->count;
    const double unit = 1.0 / WORD_BASE;
    const double third = n > 2 ? divisor->limbs[n - 3] * unit : 0;
    const double inverse =
        (1 - 1e-12) / (divisor->limbs[n - 1] + (divisor->limbs[n - 2] + third) * unit);
    quotient->count = rest->count >= n ? rest->count - n + 1 : 0;
    rest->limbs[rest->count] = 0;
    for (size_t i = quotient->count; i-- > 0;) {
        uint32_t *window = &rest->limbs[i];
        const double estimate =
            ((double)window[n] * WORD_BASE + window[n - 1] + window[n - 2] * unit) * inverse;
        uint32_t limb = (uint32_t)estimate;
        subtract_multiple(window, divisor, limb);
        if (estimate - limb > 0.999 && holds_divisor(window, divisor)) {
            subtract_multiple(window, divisor, 1);
            limb++;
        }
        quotient->limbs[i] = limb;
    }
}

// The first digit is counted on top of whatever digit was in its place, and must not pass nine.
static bool quotient_fits(const Division *d, const Number *quotient) {
    static const uint32_t powers[WORD_CHARS] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000};
    const size_t top = (d->digits - 1) / WORD_CHARS;
    const uint32_t limit = (10 - digit_of(d->stale)) * powers[(d->digits - 1) % WORD_CHARS];
    return quotient->count <= top || (quotient->count == top + 1 && quotient->limbs[top] < limit);
}

// Returns how many passes subtracted; or, having changed nothing, less than 0 for an overflow.
static int64_t divide_digits(const FastEngine *engine, const Division *d) {
    Number divisor;
    Number rest;
    Number quotient;
    limbs_read(engine, &divisor, d->divisor, d->length);
    limbs_read(engine, &rest, d->last, d->length + d->digits);
    if (divisor.count == 0) {
        return -1;
    }
    const uint64_t low =
        divisor.limbs[0] + (divisor.count > 1 ? (uint64_t)divisor.limbs[1] * WORD_BASE : 0);
    if (divisor.count <= 2 && low < short_divisor_limit) {
        divide_by_word(&rest, low, &quotient);
    } else {
        divide_by_limbs(&rest, &divisor, &quotient);
    }
    limbs_trim(&quotient);
    if (!quotient_fits(d, &quotient)) {
        return -1;
    }
    Char *units = d->field + d->digits - 1;
    limbs_write(engine, &quotient, units, d->digits);
    limbs_write(engine, &rest, d->last, d->length + 1);
    return (int64_t)limbs_count_passes(units, MIN(d->digits, quotient.count * WORD_CHARS));
}

// Returns where the stores end that begin with the quotient's digit at `at`, which is not zero.
static size_t end_of_stores(const Division *d, size_t at) {
    for (size_t next = MIN(at + d->length + 2, d->digits); --next > at;) {
        if (code_of(d->field[next]) != CH_0) {
            at = next;
            next = MIN(at + d->length + 2, d->digits);
        }
    }
    return at + d->length + 2;
}

// A pass that only compares stores nothing. So a blank, a zone or an odd code stays where it is,
// unless a digit of the quotient that is not zero falls on it or has been subtracted across it.
__attribute__((noinline)) static int64_t
divide_odd_characters(const FastEngine *engine, const Machine *m, const Division *d) {
    Char before[CORE_MAX];
    const size_t first = (size_t)(d->field - m->core);
    const size_t width = d->length + 1 + d->digits;
    memcpy(before, d->field, width);
    const int64_t passes = divide_digits(engine, d);
    for (size_t at = 0; passes >= 0 && at < width;) {
        const size_t digit = fields_find_other(m, first + at, CH_0, CH_0) - first;
        const bool stores = digit < d->digits;
        memcpy(d->field + at, before + at, (stores ? digit : width) - at);
        at = stores ? end_of_stores(d, digit) : width;
    }
    return passes;
}

Cycles execute_divide(const FastEngine *engine, Machine *m) {
    const size_t b = m->cpu.star[STAR_B];
    const size_t length = measure_a(engine, m);
    const size_t first = b - length - 1;
    const size_t end = end_of_dividend(m, b);
    if (length == 0 || b <= length + 1 || end >= m->model.core_size) {
        return declined(DECLINE_FAULT);
    }
    if (!is_clear_of_a(m, length, first, end)) {
        return declined(DECLINE_OVERLAP);
    }
    const Division d = {at_a(m),     length,        &m->core[first],
                        end + 1 - b, &m->core[end], m->core[first]};
    if (d.digits * (pass_cycles(length) * (1 + PASSES_MAX) + 1) >= engine->room) {
        return declined(DECLINE_LIMIT);
    }
    const Char dividend_sign = zone_of(*d.last);
    *d.field = under_mark_of(d.stale, CH_0);
    const bool is_plain =
        fields_find_other(m, first, CH_1, CH_0) == end && has_decimal_digit(*d.last);
    const int64_t passes =
        is_plain ? divide_digits(engine, &d) : divide_odd_characters(engine, m, &d);
    const unsigned counted = digit_of(*d.field);
    *d.field =
        counted == 0 ? d.stale : under_mark_of(d.stale, digit_char(counted + digit_of(d.stale)));
    if (passes < 0) {
        return declined(DECLINE_OVERFLOW);
    }
    *d.last |= dividend_sign;
    const size_t units = end - length - 1; // of the quotient
    const Char sign = standard_sign(is_minus(*d.divisor) != is_minus(dividend_sign));
    leave_a(m, length);
    m->cpu.star[STAR_B] = (Address)(units - 1);
    m->cpu.star[STAR_B_AUX] = (Address)end;
    end_at(m, units);
    m->core[units] = under_mark_of(m->cpu.b, (m->cpu.b & DIGIT_BITS) | sign);
    return (Cycles)(pass_cycles(length) * (d.digits + (uint64_t)passes) + d.digits + 1);
}

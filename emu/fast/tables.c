#include "fast/tables.h"

#include "machine/logic.h"

static uint8_t comparisons_for(Char d) {
    switch (code_of(d)) {
    case CH_SLASH: return 1 << COMPARE_LOW | 1 << COMPARE_HIGH;
    case CH_S: return 1 << COMPARE_EQUAL;
    case CH_T: return 1 << COMPARE_LOW;
    case CH_U: return 1 << COMPARE_HIGH;
    default: return 0;
    }
}

static uint8_t marks_and_zones_for(Char d) {
    unsigned passes = 0;
    for (unsigned upper = 0; upper < GOOD_CHARS >> ZONE_SHIFT; upper++) {
        passes |= (unsigned)character_passes(CH_V, d, (Char)(upper << ZONE_SHIFT)) << upper;
    }
    return (uint8_t)passes;
}

static void fill_character(Tables *tables, Char c) {
    for (unsigned place = HUNDREDS; place <= UNITS; place++) {
        const unsigned part = address_part(place, c);
        tables->parts.in_place[place][c] = part << SUM_SHIFT | part % ADDRESS_BLOCK;
        if (has_decimal_digit(c)) {
            tables->strict.in_place[place][c] = tables->parts.in_place[place][c];
        } else {
            tables->strict.in_place[place][c] = SUM_LIMIT;
        }
    }
    tables->digit[c] = (uint8_t)digit_of(c);
    tables->biased[c] = (uint8_t)(digit_of(c) + DIGIT_BIAS);
    tables->nines[c] = (uint8_t)(9 - digit_of(c));
    tables->passes[c] = (uint8_t)((digit_of(c) + 1) / 2);
    tables->sign[c] = standard_sign(is_minus(c));
    tables->rank[c] = collating_rank[code_of(c)];
    tables->comparisons[c] = comparisons_for(c);
    tables->marks_and_zones[c] = marks_and_zones_for(c);
}

static void fill_spellings(Spelled spelled[CORE_MAX]) {
    Spelled lows[100];
    for (unsigned low = 0; low < 100; low++) {
        lows[low] = spelled_as(0, 0, digit_char(low / 10), digit_char(low % 10));
    }
    for (unsigned high = 0; high < CORE_MAX; high += 100) {
        const Spelled hundreds = spelled_as(0, address_char((Address)high, HUNDREDS), 0,
                                            zone_of(address_char((Address)high, UNITS)));
        for (unsigned low = 0; low < 100; low++) {
            spelled[high + low] = hundreds | lows[low];
        }
    }
}

static void fill_fours(uint32_t fours[10000]) {
    uint32_t pairs[100];
    for (unsigned n = 0; n < 100; n++) {
        pairs[n] = digit_char(n / 10) | (uint32_t)digit_char(n % 10) << 8;
    }
    for (unsigned high = 0; high < 100; high++) {
        for (unsigned low = 0; low < 100; low++) {
            fours[100 * high + low] = pairs[high] | pairs[low] << 16;
        }
    }
}

void tables_fill(Tables *tables) {
    for (unsigned c = 0; c < GOOD_CHARS; c++) {
        fill_character(tables, (Char)c);
    }
    for (unsigned sum = 0; sum < 20; sum++) {
        tables->of_biased_sum[(uint8_t)(sum + DIGIT_BIAS)] = digit_char(sum % 10);
    }
    fill_spellings(tables->spelled);
    fill_fours(tables->fours);
}

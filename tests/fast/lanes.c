// The fast engine's arithmetic on many characters at a time.
#include "fast/limbs.h"
#include "support/lockstep.h"

TEST(top_bits_are_the_same_on_any_host) {
    for (unsigned bits = 0; bits < 1 << LANES; bits++) {
        Lanes lanes;
        for (unsigned lane = 0; lane < LANES; lane++) {
            lanes[lane] = (Char)((bits >> lane & 1) << 7 | (bits * 37 + lane) % 128);
        }
        require(top_bits_portably(lanes) == bits && top_bits(lanes) == bits, "%x", bits);
    }
}

TEST(limbs_and_their_characters_agree) {
    static Tables tables;
    tables_fill(&tables);
    for (uint32_t number = 0; number < WORD_BASE; number += 9973) {
        const Word chars = chars_of_limb(&tables, number);
        for (uint32_t i = 0, rest = number; i < WORD_CHARS; i++, rest /= 10) {
            require((Char)(chars >> 8 * (WORD_CHARS - 1 - i)) == digit_char(rest % 10), "%u",
                    number);
        }
        require(number_of(digits_of(chars)) == number, "%u", number);
    }
}

// Nines make a carry run on through many limbs, and through many vectors of digits.
TEST_EACH(long_runs_of_carries_agree, 4) {
    seed_random(800 + (uint64_t)_i);
    begin_lockstep(_i % 2 == 0 ? SUITED_TO_HOST : PORTABLE_ONLY);
    Machine *m = new_machine();
    for (int trial = 0; trial < 150; trial++) {
        const unsigned length = 64 + (unsigned)random_below(240);
        const unsigned width = length + 2 + (unsigned)random_below(24);
        for (unsigned at = 1000; at < 2000; at++) {
            m->core[at] = digit_char(random_below(200) == 0       ? (unsigned)random_below(10)
                                     : at < 1500 || trial % 4 < 2 ? 9
                                                                  : 0);
        }
        m->core[1401 - length] |= WORD_MARK;
        m->core[1899 - length] = CH_1;
        m->core[1901 - width] = CH_1 | WORD_MARK;
        set_program(m, _i < 2 ? "`@U00Z00" : trial % 2 == 0 ? "`AU00Z00" : "`SU00Z00");
        start_at(m, PROGRAM);
        step_both(m);
    }
    ck_assert_uint_eq(end_lockstep().interpreted.instructions, 150);
}

// The fast engine against the cycle engine, which defines what it must do.
#include "support/lockstep.h"
#include "support/session.h"

static const Address core_sizes[] = {1400, 2000, 4000, 8000, 12000, 16000};

static Machine *random_machine(void) {
    Machine *m = new_machine();
    rig.endless = true;
    m->model.core_size = core_sizes[random_below(3) > 0 ? 0 : random_below(COUNT_OF(core_sizes))];
    if (random_below(3) == 0) {
        m->model.without = (FeatureSet)random_below(1U << FEATURE_COUNT) &
                           (FeatureSet)~feature_bit(FEATURE_STANDARD);
    }
    m->switches.check_stop = random_below(2) == 0;
    fill_with_random_program(m);
    for (uint64_t bad = random_below(8) == 0 ? 20 : 0; bad > 0; bad--) {
        m->core[random_below(1400)] |= BAD_PARITY;
    }
    return m;
}

static void restart_somewhere(Machine *m) {
    unsigned at = 333 + (unsigned)random_below(560);
    while (at < 900 && !has_mark(m->core[at])) {
        at++;
    }
    start_at(m, at);
    if (random_below(16) == 0) {
        rehearse(m, 200);
    }
}

// One engine serves many programs, so that whatever it remembers is stale.
TEST_EACH(random_programs_agree_after_every_instruction, 8) {
    seed_random(100 + (uint64_t)_i);
    begin_lockstep(_i % 2 == 0 ? SUITED_TO_HOST : PORTABLE_ONLY);
    for (int program = 0; program < 150; program++) {
        Machine *m = random_machine();
        restart_somewhere(m);
        for (int i = 0; i < 200; i++) {
            if (step_both(m) != STOP_NONE || random_below(12) == 0) {
                restart_somewhere(m);
            }
        }
    }
    ck_assert_uint_gt(end_lockstep().interpreted.instructions, 4000);
}

TEST_EACH(random_programs_agree_over_any_run_limit, 4) {
    seed_random(200 + (uint64_t)_i);
    begin_lockstep(_i % 2 == 0 ? SUITED_TO_HOST : PORTABLE_ONLY);
    for (int program = 0; program < 150; program++) {
        Machine *m = random_machine();
        for (int i = 0; i < 100; i++) {
            restart_somewhere(m);
            const uint64_t pause = machine_steps(m) + random_below(1000);
            run_both(m, (RunLimit){pause, pause + (i % 4 == 0 ? random_below(50) : 200000)});
        }
    }
    ck_assert_uint_gt(end_lockstep().interpreted.instructions, 4000);
}

// Runs of nines and zeros make long carries.
static void put_number(Machine *m, unsigned last, unsigned length, unsigned zeros) {
    const uint64_t kind = random_below(6);
    for (unsigned i = 0; i < length; i++) {
        const unsigned digit = i < zeros                          ? 0
                               : kind < 2 && random_below(12) > 0 ? 9 * (unsigned)kind
                                                                  : (unsigned)random_below(10);
        const bool odd = kind == 2 && random_below(9) == 0;
        m->core[last - length + 1 + i] = odd ? (Char)random_below(CODE_COUNT) : digit_char(digit);
    }
    m->core[last - length + 1] |= WORD_MARK;
    m->core[last] |= (Char)(random_below(4) << ZONE_SHIFT);
}

static const char field_ops[] = "AS?!@%CMLPZE";

TEST_EACH(long_and_overlapping_fields_agree, 2 * (sizeof field_ops - 1)) {
    seed_random(300 + (uint64_t)_i);
    begin_lockstep(_i % 2 == 0 ? SUITED_TO_HOST : PORTABLE_ONLY);
    Machine *m = new_machine();
    m->model.core_size = 1400;
    const char op = field_ops[_i / 2];
    for (int trial = 0; trial < 1500; trial++) {
        const unsigned a_length = 1 + (unsigned)random_below(trial % 2 == 0   ? 10
                                                             : trial % 5 == 0 ? 190
                                                                              : 70);
        const unsigned extra = 1 + (unsigned)random_below(trial % 3 == 0 ? 10 : 40);
        const bool wide = op == '@' || op == '%' || random_below(2) == 0;
        const unsigned b_length = wide ? a_length + 1 + extra : 1 + (unsigned)random_below(70);
        const unsigned b = random_below(8) == 0 ? b_length - 1 + (unsigned)random_below(12) : 1100;
        const unsigned near = b + (unsigned)random_below(40);
        const unsigned a = random_below(4) == 0 && near >= a_length + 20 ? near - 20 : 1300;
        put_number(m, a, a_length, 0);
        put_number(m, b, b_length, op == '%' ? a_length + (unsigned)random_below(2) : 0);
        for (unsigned i = 0; op == '%' && trial % 3 == 1 && i < b_length; i++) {
            // FORTRAN divides into a field that it has cleared to blanks.
            m->core[b - i] =
                m->core[b - i] == CH_0 && random_below(2) == 0 ? CH_BLANK : m->core[b - i];
        }
        if (op == 'C' && a == 1300 && b == 1100 && random_below(2) == 0) {
            memcpy(&m->core[b - 190], &m->core[a - 190], 191);
            m->core[b - random_below(a_length)] ^= (Char)random_below(2);
        }
        for (unsigned i = 0; op == 'E' && i < b_length; i++) {
            const char control[] = {"         00,.CR-&$*X"[random_below(trial % 4 == 0 ? 20 : 17)],
                                    '\0'};
            put(m, b - i, control);
        }
        m->core[b + 1 - b_length] |= WORD_MARK;
        m->model.without = trial % 64 < 8 ? feature_bit(FEATURE_EXPANDED_EDIT) : 0;
        m->core[a + 1 + random_below(60)] = op == 'P' ? CH_RECORD_MARK : CH_BLANK;
        set_program(m, (char[]){'`', op, '0', '0', '0', '0', '0', '0', '\0'});
        put_address(m, PROGRAM + 1, a);
        put_address(m, PROGRAM + 4, op == '%' ? b + 1 - extra : b);
        machine_abandon_instruction(m);
        m->indicators.overflow = false;
        if (trial % 2 == 0) {
            rehearse(m, 1);
        }
        step_both(m);
        start_at(m, PROGRAM);
        step_both(m);
    }
    const FastCounts counts = end_lockstep();
    ck_assert_uint_gt(counts.interpreted.instructions + counts.native.instructions, 200);
}

TEST(an_instruction_that_rewrites_itself_is_fetched_afresh) {
    begin_lockstep(SUITED_TO_HOST);
    Machine *m = new_machine();
    put(m, 500, "`001");
    set_program(m, "`#502703`,900`B700");
    put(m, PROGRAM, "`#502710");
    run_both(m, (RunLimit){1000, UINT64_MAX});
    ck_assert(has_mark(m->core[901]) && has_mark(m->core[920]) && !has_mark(m->core[900]));
    end_lockstep();
}

// Only addresses change, to others that are good, indexed or no addresses at all.
TEST_EACH(rewritten_addresses_agree, 4) {
    seed_random(400 + (uint64_t)_i);
    begin_lockstep(_i % 2 == 0 ? SUITED_TO_HOST : PORTABLE_ONLY);
    for (int program = 0; program < 40; program++) {
        Machine *m = random_machine();
        for (int i = 0; i < 600; i++) {
            if (i % 20 == 0) {
                restart_somewhere(m);
            }
            const Address at = i % 20 == 0 ? m->cpu.star[STAR_I] : m->cpu.instruction_address;
            const unsigned first = at + (random_below(2) == 0 ? 1U : 4U);
            if (at < 900 && !has_mark(m->core[first] | m->core[first + 1] | m->core[first + 2])) {
                put_address(m, first,
                            (unsigned)random_below(random_below(9) == 0 ? CORE_MAX : 1400));
                m->core[first + random_below(3)] ^=
                    random_below(9) == 0 ? (Char)random_below(CODE_COUNT) : 0;
            }
            start_at(m, at);
            step_both(m);
        }
    }
    ck_assert_uint_gt(end_lockstep().interpreted.instructions, 2000);
}

static const char *const debugging[] = {
    "break TRY count 500\nload\nregisters\nback 777\nregisters\nreverse-continue\n",
    "watch XX\nload\ncontinue\ndelete\nstep 90000\nwho XX\nwho mark 87\nwho 250\nregisters\n",
    "watch read 92-94\nwatch write WORK-12\nload\ncontinue\ncontinue\ncontinue\ncontinue\n",
    "watch read SHADES-28\nwatch mark 92\nload\ncontinue\ncontinue\ncontinue\nregisters\n",
    "break overflow\nbreak print \"MMM\"\nload\ncontinue\ncontinue\ncontinue\nregisters\n",
    "break START\nload\ncycle 300001\nset engine cycle\nstep 5\nset engine fast\nc\nr\n",
};

TEST_EACH(the_debugger_cannot_tell_the_engines_apart, 2 * COUNT_OF(debugging)) {
    write_file("script", debugging[_i / 2]);
    const char *command = "wordmark debug --engine %s --max-cycles 2500001 --report - "
                          "\"$TOP/cards/mandelbrot.s\" < script";
    const Result cycle = sh(command, "cycle");
    const Result fast = sh(command, _i % 2 == 0 ? "fast" : "portable");
    assert_contains(cycle.out, "\"cycles\"");
    ck_assert_int_eq(fast.status, cycle.status);
    ck_assert_msg(strcmp(fast.out, cycle.out) == 0, "%.1500s\nis not\n%.1500s", fast.out,
                  cycle.out);
}

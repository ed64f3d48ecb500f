// Native code against the cycle engine. The programs are random, but tame enough to run for long
// and so be translated. They rewrite their own addresses and move their own word marks meanwhile.
#include "support/lockstep.h"

#ifdef __linux__
#include <errno.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#endif

enum { CODE = 400, CODE_END = 640, DATA = 1000, DATA_SIZE = 120 };

typedef struct Program {
    unsigned starts[CODE_END - CODE];
    unsigned count;
} Program;

static unsigned below(unsigned limit) {
    return (unsigned)random_below(limit);
}

static unsigned any_start(const Program *program) {
    return program->starts[below(program->count)];
}

// Mostly among the data, so that fields overlap; sometimes at an edge of core, or in the program.
static unsigned data_address(const Machine *m, const Program *program) {
    switch (below(40)) {
    case 0: return below(20);
    case 1: return (m->model.core_size - 2 + below(4)) % CORE_MAX;
    case 2:
    case 4:
    case 5: return index_register(1 + below(3));
    case 6: return 85 + below(20);
    case 3: return any_start(program) + 3 * (1 + below(2));
    default: return DATA + below(DATA_SIZE);
    }
}

static void put_operand(Machine *m, unsigned first, unsigned address) {
    const unsigned tag = machine_has(m, FEATURE_INDEXING) && below(3) == 0 ? 1 + below(3) : 0;
    const unsigned offset = tag == 0 ? 0 : address_sum(&m->core[index_register(tag) - UNITS]);
    put_address(m, first, (address + CORE_MAX - offset) % CORE_MAX);
    m->core[first + TENS] |= (Char)(tag << ZONE_SHIFT);
}

// Each is an op code and a length.
static const char *const shapes[] = {
    "A7", "A7", "A7", "A4", "A1", "S7", "S7", "S7", "S4", "S1", "?7", "?7", "?4", "?1", "!7",
    "!4", "C7", "C7", "C7", "C1", "M7", "M7", "M4", "M1", "L7", "L4", "L1", "D7", "D1", "Y7",
    "Y4", ",7", ",4", ")7", ")4", ",1", "#7", "#7", "#4", "#1", "Q4", "Q7", "Q1", "H4", "H7",
    "H7", "H1", "B4", "B5", "B5", "B5", "B8", "B8", "B7", "B1", "V8", "V8", "V1", "W8", "W1",
    "N1", "N4", "N8", "@7", "@7", "/4", "/1", "%7", "Z7", "E7", "P7",
};

static void put_operands(Machine *m, const Program *program, unsigned at, unsigned length) {
    const Char op = code_of(m->core[at]);
    const bool branches = op == CH_B || op == CH_V || op == CH_W;
    if (length >= 4) {
        put_operand(m, at + 1, branches ? any_start(program) : data_address(m, program));
    }
    if (length >= 7) {
        put_operand(m, at + 4, data_address(m, program));
    }
    if (length == 5) {
        put(m, at + 4, (char[]){"/STUZ"[below(5)], '\0'});
    } else if (length == 8) {
        m->core[at + 7] = (Char)below(below(2) == 0 ? CODE_COUNT : 11);
    }
}

static void put_data(Machine *m, unsigned first, unsigned end, unsigned field_length) {
    for (unsigned at = first; at < end; at++) {
        const Char mark = field_length == 0          ? m->core[at] & WORD_MARK
                          : below(field_length) == 0 ? WORD_MARK
                                                     : 0;
        const Char digit = digit_char(below(3) == 0 ? 9 * below(2) : below(10));
        m->core[at] = mark | (below(4) == 0 ? (Char)below(CODE_COUNT) : digit);
    }
}

static Machine *tame_machine(Program *program) {
    static const Address sizes[] = {1400, 1400, 4000, 16000};
    Machine *m = new_machine();
    m->model.core_size = sizes[below(COUNT_OF(sizes))];
    m->model.without = below(6) == 0 ? feature_bit(FEATURE_INDEXING) : 0;
    put_data(m, 0, 30, 5);
    put_data(m, DATA - 40, DATA + DATA_SIZE, 2 + below(9));
    put_data(m, m->model.core_size - 20U, m->model.core_size, 5);
    // Or a stray multiply could take all of core, and a billion cycles.
    for (unsigned at = DATA + DATA_SIZE; at < m->model.core_size; at += 50) {
        m->core[at] |= WORD_MARK;
    }
    for (unsigned tag = 1; tag <= 3; tag++) {
        put_address(m, index_register(tag) - UNITS, below(2) == 0 ? below(20) : below(CORE_MAX));
        m->core[index_register(tag) - UNITS] |= WORD_MARK;
    }
    unsigned at = CODE;
    for (program->count = 0; at < CODE_END; program->count++) {
        const char *shape = shapes[below(COUNT_OF(shapes))];
        program->starts[program->count] = at;
        put(m, at, (char[]){'`', shape[0], '\0'});
        at += (unsigned)(shape[1] - '0');
    }
    put(m, at, "`B400`.");
    for (unsigned i = 0; i < program->count; i++) {
        const unsigned end = i + 1 < program->count ? program->starts[i + 1] : at;
        put_operands(m, program, program->starts[i], end - program->starts[i]);
    }
    start_at(m, CODE);
    return m;
}

// From outside, as the debugger does: new digits under the same marks, or new operands.
static void disturb(Machine *m, const Program *program) {
    const unsigned i = below(program->count - 1);
    put_data(m, DATA, DATA + DATA_SIZE, 0);
    if (below(2) == 0) {
        const unsigned at = program->starts[i] + 1 + below(LONGEST_INSTRUCTION - 1);
        m->core[at] ^=
            at < program->starts[i + 1] ? (Char)below(below(4) == 0 ? CODE_COUNT : 4) : 0;
    }
    start_at(m, any_start(program));
}

static void require_native_code_ran(FastCounts counts) {
    ck_assert_uint_gt(counts.interpreted.instructions, 1000);
    ck_assert_uint_ge(counts.native.instructions, host_has_native_code() ? 5000 : 0);
}

TEST_EACH(native_code_agrees_after_every_instruction, 6) {
    seed_random(500 + (uint64_t)_i);
    begin_lockstep(SUITED_TO_HOST);
    for (int trial = 0; trial < 60; trial++) {
        Program program;
        Machine *m = tame_machine(&program);
        for (int i = 1; i < 1500; i++) {
            if (step_both(m) != STOP_NONE || below(25) == 0) {
                disturb(m, &program);
            }
            if (i % 150 == 0) {
                translate_now();
            }
        }
    }
    require_native_code_ran(end_lockstep());
}

// Here it goes straight from one instruction to the next, and registers pass unseen between them.
TEST_EACH(native_code_agrees_over_any_run_limit, 6) {
    seed_random(600 + (uint64_t)_i);
    begin_lockstep(SUITED_TO_HOST);
    for (int trial = 0; trial < 60; trial++) {
        Program program;
        Machine *m = tame_machine(&program);
        for (int i = 1; i < 300; i++) {
            const uint64_t pause = machine_steps(m) + below(300);
            run_both(m, (RunLimit){pause, i % 3 == 0 ? pause + below(1500) : UINT64_MAX});
            disturb(m, &program);
            if (i % 30 == 0) {
                translate_now();
            }
        }
    }
    require_native_code_ran(end_lockstep());
}

// The longest that native code does without a call, when a limit falls in or near it.
TEST(a_limit_is_kept_to_the_cycle) {
    begin_lockstep(SUITED_TO_HOST);
    for (uint64_t limit = 900; limit < 1100; limit++) {
        Machine *m = new_machine();
        put(m, 500, "`999999999`9999999990000000000");
        set_program(m, "`@508527");
        rehearse(m, 1);
        run_both(m, (RunLimit){limit, limit});
    }
    ck_assert_uint_ge(end_lockstep().native.instructions, host_has_native_code() ? 60 : 0);
}

// Native code keeps its own copies of the index registers. Each of these changes X1 and then uses
// it.
static const char *const indexing[] = {
    "`H089012`/099`,9|0",    "`H089012`M502089`,9|0", "`H089012`D502088`,9|0",
    "`H089012`S089`,9|0",    "`H089012`#502089`,9|0", "`H089012`H0900|1`,9|0",
    "`H089012`P500087`,9|0", "`H089087`M5020|2`,9|0",
};

TEST_EACH(a_changed_index_register_is_seen_at_once, COUNT_OF(indexing)) {
    begin_lockstep(SUITED_TO_HOST);
    Machine *m = new_machine();
    put(m, 87, "`000");
    put(m, 500, "`034|");
    set_program(m, indexing[_i]);
    rehearse(m, 1000);
    ck_assert_int_eq(run_both(m, (RunLimit){1000, UINT64_MAX}), STOP_HALT);
    ck_assert_uint_ge(end_lockstep().native.instructions, host_has_native_code() ? 3 : 0);
}

enum { WATCHED = 2 };

static WatchSet random_watch_set(uint8_t flags[CORE_MAX], const Machine *m,
                                 const Program *program) {
    memset(flags, 0, CORE_MAX);
    for (unsigned places = 1 + below(3); places > 0; places--) {
        memset(&flags[data_address(m, program) % (m->model.core_size - 4U)], WATCHED, 1 + below(4));
    }
    flags[any_start(program)] |= 1;
    return (WatchSet){.flags = flags,
                      .breakpoint = 1,
                      .watchpoints = WATCHED,
                      .watches_overflow = below(4) == 0,
                      .level = below(WATCH_READS + 1)};
}

TEST_EACH(nothing_gets_past_a_watch_set, 6) {
    static uint8_t flags[CORE_MAX];
    seed_random(700 + (uint64_t)_i);
    begin_lockstep(SUITED_TO_HOST);
    for (int trial = 0; trial < 60; trial++) {
        Program program;
        Machine *m = tame_machine(&program);
        WatchSet watches = {0};
        for (int i = 0; i < 400; i++) {
            if (i % 100 == 0) {
                watches = random_watch_set(flags, m, &program);
            } else if (i % 25 == 0) {
                translate_now();
            } else if (i % 40 == 0) {
                flags[any_start(&program)] |= 1;
            }
            m->indicators.overflow = below(2) == 0;
            skip_both(m, (RunLimit){machine_steps(m) + below(300), UINT64_MAX}, &watches);
            disturb(m, &program);
        }
    }
    require_native_code_ran(end_lockstep());
}

// 1234567 divided by 89, and a record of five, beside a watchpoint at each position in turn.
TEST(ops_that_go_rightwards_stop_only_for_what_they_touch) {
    static uint8_t flags[CORE_MAX];
    begin_lockstep(PORTABLE_ONLY);
    for (Address at = 490; at < 550; at++) {
        Machine *m = new_machine();
        put(m, 500, "`89   `000123456G    ABCD|");
        set_program(m, "`%501508`P519530");
        const WatchSet watches = {.flags = flags, .watchpoints = WATCHED, .level = WATCH_READS};
        flags[at - 1] = 0;
        flags[at] = WATCHED;
        skip_both(m, (RunLimit){10000, UINT64_MAX}, &watches);
        const bool touched = at == 500 || at == 501 || (at >= 505 && at <= 514) ||
                             (at >= 519 && at <= 523) || (at >= 530 && at <= 534);
        require((m->instructions == 3) == !touched, "at %u", at);
    }
    end_lockstep();
}

TEST_EACH(a_loop_between_two_watchpoints_never_stops_for_them, 2) {
    static const uint8_t flags[CORE_MAX] = {[300] = WATCHED, [15000] = WATCHED};
    const WatchSet watches = {.flags = flags, .watchpoints = WATCHED, .level = WATCH_READS};
    begin_lockstep(_i == 0 ? SUITED_TO_HOST : PORTABLE_ONLY);
    Machine *m = new_machine();
    put(m, 87, "`010");
    put(m, 500, "`1`000000    `000000");
    set_program(m, "`A500506`M5065|6`B700");
    skip_both(m, (RunLimit){900000, UINT64_MAX}, &watches);
    ck_assert_uint_ge(m->cycles, 900000);
    const FastCounts counts = end_lockstep();
    ck_assert(counts.native.cycles > 0 || _i == 1 || !host_has_native_code());
}

#if defined(__linux__) && defined(WORDMARK_TRANSLATOR)
// As a hardened system does. It lasts for this test's process.
static void forbid_new_code(void) {
    struct sock_filter rules[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_mprotect, 0, 3),
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, args[2])),
        BPF_JUMP(BPF_JMP | BPF_JSET | BPF_K, PROT_EXEC, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EACCES),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    ck_assert_int_eq(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0), 0);
    ck_assert_int_eq(
        prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &(struct sock_fprog){COUNT_OF(rules), rules}),
        0);
}

TEST_EACH(a_busy_loop_is_translated_if_the_host_allows_it, 2) {
    const bool forbidden = _i == 1;
    if (forbidden) {
        forbid_new_code();
    }
    begin_lockstep(SUITED_TO_HOST);
    Machine *m = new_machine();
    put(m, 500, "`1`000000");
    set_program(m, "`A500506`B700");
    run_both(m, (RunLimit){4000000, UINT64_MAX});
    const FastCounts counts = end_lockstep();
    ck_assert_uint_gt(counts.interpreted.instructions + counts.native.instructions, 200000);
    ck_assert(forbidden ? counts.native.instructions == 0
                        : counts.native.instructions > 5 * counts.interpreted.instructions);
}
#endif

// Real programs are untidy, and must not be slow for it. These are random loops of statements that
// cannot fail, on fields with blanks for zeros, stray zones and word marks, stale digits and
// overlaps. Nearly all their cycles have to stay out of the cycle engine.
#include "support/lockstep.h"
#include "support/session.h"

enum {
    CODE = 400,
    STATEMENTS = 30,
    CONSTANTS = 2000, // which are never written
    SCRATCH = 3000,   // where anything goes
    WORK = 4000,      // for products and quotients
    OVERLAYS = 5000,  // instructions that are waiting to be copied into the loop
    AREA = 400,
};

typedef struct Writer {
    Machine *m;
    unsigned at;
    unsigned overlay;
} Writer;

static unsigned below(unsigned limit) {
    return (unsigned)random_below(limit);
}

static Char untidy_digit(void) {
    const unsigned digit = below(10);
    const Char c = digit == 0 && below(2) == 0 ? CH_BLANK : digit_char(digit);
    return below(6) == 0 ? (Char)(c | below(4) << ZONE_SHIFT) : c;
}

static void fill(Machine *m, unsigned first, unsigned usual_length) {
    for (unsigned i = 0; i < AREA; i++) {
        m->core[first + i] = untidy_digit() | (below(usual_length) == 0 ? WORD_MARK : 0);
    }
    // No field runs out of the bottom, for no instruction reaches these marks to clear them.
    m->core[first - AREA] = m->core[first - 1] = WORD_MARK;
}

static unsigned within(unsigned area) {
    return area + AREA / 4 + below(AREA * 3 / 4);
}

static void emit(Writer *w, char op, unsigned a, unsigned b) {
    put(w->m, w->at, (char[]){'`', op, '\0'});
    put_address(w->m, w->at + 1, a);
    put_address(w->m, w->at + 4, b);
    w->at += 7;
}

static unsigned length_at(const Machine *m, unsigned last) {
    unsigned length = 1;
    while (!has_mark(m->core[last + 1 - length])) {
        length++;
    }
    return length;
}

// Returns the last position of a field of this width, which is the only one in the work area.
static unsigned emit_work_field(Writer *w, unsigned width) {
    const unsigned last = WORK + AREA - 1;
    for (unsigned top = last; top + width > last; top -= 100) {
        emit(w, '/', 0, top);
        put_address(w->m, w->at - 6, w->at);
    }
    emit(w, ',', last + 1 - width, last + 1 - width);
    return last;
}

static void emit_multiply(Writer *w) {
    const unsigned a = within(CONSTANTS), multiplier = within(CONSTANTS);
    const unsigned length = length_at(w->m, a);
    const unsigned last = emit_work_field(w, length + 1 + length_at(w->m, multiplier));
    emit(w, 'M', within(CONSTANTS), last);
    emit(w, 'M', multiplier, last - length - 1);
    emit(w, '@', a, last);
}

static void emit_divide(Writer *w) {
    const unsigned a = within(CONSTANTS), digits = 1 + below(60);
    const unsigned width = length_at(w->m, a) + 1 + digits;
    // A divisor that is zero would be a true fault.
    w->m->core[a] = (w->m->core[a] & WORD_MARK) | digit_char(1 + below(9));
    const unsigned last = emit_work_field(w, width);
    emit(w, '?', a, last);
    emit(w, 'S', a, last);
    emit(w, ',', last + 1 - digits, last + 1 - digits);
    emit(w, '?', within(CONSTANTS), last);
    emit(w, 'D', within(CONSTANTS), last + 1 - width); // a stale digit
    emit(w, '%', a, last + 1 - digits);
}

static void emit_edit(Writer *w) {
    static const char *const words[] = {"`  ,   , 0 .  &CR", "`$   ,  0.  -", "`   , *0.  **",
                                        "`   , $0.  ", "` 0   /  /  "};
    const unsigned word = put(w->m, w->overlay, words[below(COUNT_OF(words))]);
    w->overlay = word + 1;
    emit(w, 'L', word, WORK + 50);
    emit(w, 'E', within(CONSTANTS), WORK + 50);
}

static void emit_on_scratch(Writer *w) {
    static const char ops[] = "AAASS?!CMMLDY,)";
    const unsigned b = within(SCRATCH);
    const unsigned sources[] = {within(CONSTANTS), within(SCRATCH), b - 3 + below(4), b + below(4)};
    const char op = ops[below(sizeof ops - 1)];
    const bool is_for_marks = op == ',' || op == ')';
    const unsigned a = sources[is_for_marks ? 1 : below(COUNT_OF(sources))];
    // A load from above could erase the word mark that was to stop it.
    emit(w, (char)(op == 'L' && a > b ? 'M' : op), a, b);
    if (below(4) == 0 && !is_for_marks && op != 'L') {
        put(w->m, w->at++, (char[]){'`', op, '\0'});
    }
}

// One instruction's place is used by two others in turn.
static void emit_overlay(Writer *w) {
    for (unsigned turn = 0; turn < 2; turn++) {
        Writer waiting = {w->m, w->overlay, 0};
        emit(&waiting, "AS?MC"[below(5)], within(CONSTANTS), within(SCRATCH));
        w->overlay = waiting.at;
    }
    const unsigned spare = w->overlay + 6, slot = w->at + 4 * 7 - 1;
    emit(w, 'L', w->overlay - 1, spare);
    emit(w, 'L', w->overlay - 8, w->overlay - 1);
    emit(w, 'L', spare, w->overlay - 8);
    emit(w, 'N', 0, 0);
    emit(w, 'L', spare, slot);
    w->overlay = spare + 1;
}

static void write_loop(Machine *m) {
    static void (*const statements[])(Writer *) = {
        emit_multiply,   emit_divide,     emit_edit,       emit_overlay,
        emit_on_scratch, emit_on_scratch, emit_on_scratch, emit_on_scratch};
    fill(m, CONSTANTS, 3 + below(20));
    fill(m, SCRATCH, 3 + below(20));
    for (unsigned at = CONSTANTS; at < CONSTANTS + AREA; at += 90) {
        m->core[at] |= WORD_MARK;
    }
    Writer w = {m, CODE, OVERLAYS};
    for (unsigned i = 0; i < STATEMENTS && w.at < CONSTANTS - AREA - 100; i++) {
        statements[below(COUNT_OF(statements))](&w);
    }
    put(m, w.at, "`B400`.");
    start_at(m, CODE);
}

TEST_EACH(under_a_hundredth_of_the_cycles_reach_the_cycle_engine, 2) {
    seed_random(500 + (uint64_t)_i);
    for (int program = 0; program < 40; program++) {
        begin_lockstep(_i == 0 ? SUITED_TO_HOST : PORTABLE_ONLY);
        Machine *m = new_machine();
        write_loop(m);
        rehearse(m, 10000);
        const Stop stop = run_both(m, (RunLimit){100000, UINT64_MAX});
        require(stop == STOP_NONE, "program %d stopped at %u", program, m->cpu.instruction_address);
        const FastCounts counts = end_lockstep();
        uint64_t declined = 0;
        for (Decline reason = 0; reason < DECLINE_COUNT; reason++) {
            declined += counts.declined_cycles[reason];
        }
        require(declined * 100 < m->cycles, "program %d left %u cycles", program,
                (unsigned)declined);
    }
}

// Returns the cycles in the row of the table that begins with these words.
static unsigned long cycles_in_row(const char *table, const char *name) {
    assert_contains(table, name);
    unsigned long cycles = 0;
    const char *at = strstr(table, name) + strlen(name);
    for (at += strspn(at, " "); *at != ' '; at++) {
        cycles = *at == ',' ? cycles : cycles * 10 + (unsigned long)(*at - '0');
    }
    return cycles;
}

TEST(the_tiers_add_up_and_name_a_divide_by_zero) {
    write_file("p.s", "GO\tZA\t+5,Q\n\tD\t+0,Q\n\tH\nQ\tDCW\t#9\n\tEND\tGO\n");
    const Result run = sh("wordmark run --tiers --report - p.s");
    ck_assert_uint_gt(cycles_in_row(run.err, "for a divide that overflows"), 0);
    ck_assert_uint_eq(cycles_in_row(run.err, "native code") +
                          cycles_in_row(run.err, "interpreter") +
                          cycles_in_row(run.err, "cycle engine"),
                      (unsigned long)report_value(run.out, "cycles"));
}

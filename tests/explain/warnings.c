// Warnings at run time: each kind of mistake is planted in correct programs, which must be quiet.
#include "explain/warnings.h"
#include "support/session.h"

#define PAYROLL "cards/payroll.s"
#define POWERS "cards/powers.s"
#define PRIMES "cards/primes.s"
#define LISTER "cards/lister.s"
#define PI "cards/pi.s"
#define MANDELBROT "cards/mandelbrot.s"
#define INTEREST "tests/bench/interest.s"
#define SORTING "tests/bench/sorting.s"
#define SIEVE "tests/historical/programs/sieve.s"
#define TABLE "docs/tutorial/table.s"

typedef struct Plant {
    const char *program;
    const char *right;
    const char *wrong;
    const char *blamed; // text that is first found on the line to be warned of
    const char *kind;
} Plant;

static const Plant plants[] = {
    {PAYROLL, "GROSS     DCW  #6", "GROSS     DCW  #3", "WORK-1,GROSS", "lost-digits"},
    {PAYROLL, "@ ,  0.  @,243", "@0. @,243", "MCE  TAX", "lost-digits"},
    {PAYROLL, "PAID,WORK-5", "PAID,WORK-3", "M    RATE", "lost-digits"},
    {INTEREST, "RATE,WORK-9", "RATE,WORK-8", "M    AMOUNT", "lost-digits"},
    {INTEREST, "TOTAL     DCW  #15", "TOTAL     DCW  #3", "SHARE-3,TOTAL", "lost-digits"},
    {SORTING, "HELD      DCW  #5", "HELD      DCW  #3", "TABLE&X1,HELD", "lost-digits"},
    {POWERS, "000000000000000000001", "000001", "A    POWER", "overflow"},
    {INTEREST, "TIMES     DCW  0000000", "TIMES     DCW  00", "&1,TIMES", "overflow"},
    {PI, "&1,ODD", "&0,ODD", "D    ODD", "overflow"},
    {PAYROLL, "TAX       DCW", "TAX       DC ", "WORK-2,TAX", "past-field"},
    {PAYROLL, "SW   RATE-3,LOAN-4", "SW   LOAN-4", "M    RATE", "past-field"},
    {POWERS, "N         DCW", "N         DC ", "ONE,N", "past-field"},
    {POWERS, "TITLE,220", "TITLE,210", "TITLE,210", "past-field"},
    {INTEREST, "WORK      DCW  #13", "WORK      DCW  #8", "M    AMOUNT", "past-field"},
    {MANDELBROT, "SHADES-30&X2,201", "SHADES-90&X2,201", "SHADES-90", "past-field"},
    {LISTER, "&1,COUNT", "COUNT,&1", "COUNT,&1", "store-in-literal"},
    {PAYROLL, "&400,EXTRA", "EXTRA,&400", "EXTRA,&400", "store-in-literal"},
    {PI, "@A@,GATHER", "GATHER,@A@", "GATHER,@A@", "store-in-literal"},
    {PAYROLL, "RETURN&3", "RETURN", "SBR  RETURN", "store-in-code"},
    {POWERS, "ONE,N", "ONE,DOUBLE", "ONE,DOUBLE", "store-in-code"},
    {PI, "@A@,GATHER", "@2@,GATHER", "@2@,GATHER", "store-in-code"},
    {POWERS, "CS   299", "CS   399", "CS   399", "store-in-code"},
    {PRIMES, "SBR  X3,0", "NOP", "X1,205&X3", "never-set"},
    {PAYROLL, "NEXT      R", "NEXT      NOP", "HOURS,PAID", "never-set"},
    {PI, "ZA   &0,SUM", "NOP", "WORK-6,SUM", "never-set"},
    {MANDELBROT, "C    ROWS,@35@", "C    ROWS,&02", "C    ROWS", "sign-compare"},
    {POWERS, "LAST      DCW  064", "LAST      DCW  &064", "N,LAST", "sign-compare"},
    {SIEVE, "A    &1,TIMES", "ZA   &3000,TIMES", "C    TIMES", "sign-compare"},
    {PAYROLL, "SBR  RETURN&3", "NOP", "RETURN    B", "no-return"},
    {PAYROLL, "B    AMOUNT", "B    AMOUNT&4", "RETURN    B", "no-return"},
    {INTEREST, "RATE2\n               B    ACCRUE", "RATE2\n               B    FETCH",
     "EXIT      B", "no-return"},
    {INTEREST, "SBR  EXIT&3", "NOP", "EXIT      B", "no-return"},
    {TABLE, "COUNT:  DCW  00000", "COUNT:  DCW  0000", "NAME+X1", "past-field"},
    {TABLE, "BREAD@\n        DCW", "BREAD@\n        DC ", "QTY,COUNT", "past-field"},
    {TABLE, "X1,@030@", "@30@,X1", "@30@,X1", "short-compare"},
    {POWERS, "N         DCW  000", "N         DCW  00", "N,LAST", "short-compare"},
    {PAYROLL, "BLC  TOTALS", "NOP", "NEXT      R", "unprinted"},
    {LISTER,
     "BLC  DONE\n               R\n               A    &1,COUNT\n               MCS  COUNT,204",
     "NOP\n               R\n               A    &1,COUNT", "   R\n", "unprinted"},
};

static const char *const correct[] = {"cards/[!m]*.s cards/mandelbrot.s", "tests/bench/*.s",
                                      "tests/historical/programs/*.s"};

TEST(a_planted_mistake_is_warned_of_on_its_line) {
    for (size_t i = 0; i < COUNT_OF(plants); i++) {
        const Plant *plant = &plants[i];
        const char *source = sh("cat \"$TOP/%s\"", plant->program).out;
        const char *place = strstr(source, plant->right);
        ck_assert_msg(place != NULL, "%s has no %s", plant->program, plant->right);
        const char *wrong = keep(format_string("%.*s%s%s", (int)(place - source), source,
                                               plant->wrong, place + strlen(plant->right)));
        unsigned line = 1;
        for (const char *c = strstr(wrong, plant->blamed); c > wrong; c--) {
            line += c[-1] == '\n';
        }
        write_file("p.s", wrong);
        const Result run = sh("wordmark run --warn --max-cycles 2000000 p.s 2>&1 >out | tee err |"
                              "grep -c '^p.s:%u: warning: .*\\[%s\\]$'",
                              line, plant->kind);
        ck_assert_msg(strcmp(run.out, "1\n") == 0, "%s with %s: no %s on line %u:\n%.900s",
                      plant->program, plant->wrong, plant->kind, line, read_file("err", NULL));
    }
}

TEST(correct_programs_are_quiet) {
    for (size_t i = 0; i < COUNT_OF(correct); i++) {
        const Result run = sh("here=$PWD; cd \"$TOP\"; for p in %s; do rm -f \"$here/t.tap\"; "
                              "wordmark run --warn --max-cycles 1000000 --tape \"2=$here/t.tap\" "
                              "--inquiry cards/nim.inquiry $p; done",
                              correct[i]);
        ck_assert_ptr_nonnull(strstr(run.err, "a real 1401"));
        ck_assert_msg(strstr(run.err, "warning") == NULL, "%.900s", run.err);
    }
}

static const char *warnings_for(const char *options, const char *source) {
    write_file("p.s", source);
    const Result run = sh("wordmark run --max-cycles 100000 %s p.s", options);
    ck_assert_msg(run.status != 2, "%s", run.err);
    return run.err;
}

TEST(ordinary_habits_are_quiet) {
    static const char *const habits[] = {
        "go: mcw b,d\n mcw\n h go\na: dcw 12\nb: dcw 34\nc: dcw 00\nd: dcw 00\n end go\n",
        "go: mcw @N@,gate\ngate: b go\n h go\n nop\n end go\n",
        "go: a +1,i+3\ni: mcw t,201\n h go\nt: dcw 1\n dcw 2\n end go\n",
        "go: a +1,n\n bce done,n,0\n b go\ndone: h go\nn: dcw 7\n end go\n",
        "go: a +5,n\n bav done\n b go\ndone: h go\nn: dcw 70\n end go\n",
        "go: mcw n,y\n mcw n-2,m\n h go\nn: dcw 1259\ny: dcw 00\nm: dcw 00\n end go\n",
        "go: sw 201\n mcw n,202\n w\n h go\nn: dcw 1259\n end go\n",
        "go: sw t-2\n s t\n a +1,t\n h go\n nop\nt: ds 3\n end go\n",
        "go: c @A@,k\n h go\nk: dcw @1@\n end go\n",
        "go: b sub\n b sub\n h go\nsub: sbr 89\n b 0+x1\n nop\n end go\n",
        "go: mcw @0@,t\n mcw t\n h go\nt: dcw 1234567\n end go\n",
        "go: za +9876,q\n d +12,q-3\n za q,r\n h go\nq: dcw #7\nr: dcw 00\n end go\n",
        "go: c a,b\n sar 89\n h go\na: dcw 1\nb: dcw 123\n end go\n",
        "go: s n\n bce go,n,0\n bce e,n,?\ne: h go\nn: dcw 5\n end go\n",
        "go: sbr x1,2\n mcw t+x1,u\n h go\nt: dcw 12\nu: dcw 34\n end go\n",
        (" org 0\nd: da 1x5,x1\nf: 1,2\n org 400\ngo: sbr x1,r-1\n mcw @AB@,f\n h go\nr: dcw 00\n "
         "end go\n"),
        "go: sw 1\n r\n mcw all,260\n c who,@AL@\n h go\nall: equ 60\nwho: equ 2\n end go\nAL\n",
        "go: sw 1,201\n r\n mcw 5,205\n mcw 205,105\n mcw 80,180\n p\n h go\n nop\n end go\nAL\n",
        "go: mz t,t-1\n lca @ 0.  CR@,210\n mce t-1,210\n h go\nt: dcw -12345\n end go\n",
        "go: lca @ 0.  CR@,210\n mce t-1,210\n h go\nt: dcw +12345\n end go\n",
        "go: lca @ 0-  @,210\n mce t-1,210\n h go\nt: dcw -12345\n end go\n",
        "go: za +1239,w-1\n d +25,w-4\n mcs w-4,210\n h go\nw: dcw #8\n end go\n",
        "go: mcw n,y ; nowarn\n h go\nn: dcw 1259\ny: dcw 00\n end go\n",
    };
    for (size_t i = 0; i < COUNT_OF(habits); i++) {
        const char *said = warnings_for("--warn", habits[i]);
        ck_assert_msg(strstr(said, "halt") != NULL && strstr(said, "warning") == NULL, "%s%s",
                      habits[i], said);
    }
}

TEST(a_students_slip_gets_one_warning_that_says_what_to_do) {
    static const char *const slips[][2] = {
        {"go: sw 207\n a +11649,t\n mcw t,210\n h go\nt: dcw #5\n end go\n",
         "3: warning: T (11649) has 5 positions and position 210 (blank) only 4, so the leading 1 "
         "is lost. The word mark at 207 ends it."},
        {"go: za +987,q\n d +5,q-2\n mcs q,210\n h go\nq: dcw #5\n end go\n",
         "Address the quotient as Q-2"},
        {"go: sw 87\n za +1,x1\n mn t+x1,210\n h go\nt: dcw 1\n dc 2\n end go\n",
         "3: warning: X1 (+001) has a sign zone"},
        {"go: za +1239,w-1\n d +25,w-4\n mcs w-3,210\n h go\nw: dcw #8\n end go\n",
         "Address the quotient as W-4"},
        {"go: mcw t,@ @\n h go\nt: dcw 1\n end go\n", "into the literal @ @, and so changes it"},
        {"go: za 0,t\n h go\nt: dcw 0\n end go\n", "If you meant the number, write +0."},
        {"go: mcw 0,t\n h go\nt: dcw 0\n end go\n", "If you meant the digits, write @0@."},
        {"go: a 1,t\n h go\nt: dcw 0\n end go\n", "or write +1 if you meant the number."},
        {"go: sw 1\n r\n mcw 5,205\n mcw 205,105\n p\n h go\n nop\n end go\nSMITH\n",
         "4: warning: MCW of position 205 to 105 runs 100 positions past the start of the punch"},
        {"go: sw 1\n r\n mcw 5,105\n mcw 105,205\n w\n h go\n nop\n end go\nSMITH\n",
         "print line at 201. Set a word mark with SW at the A field's first position."},
        {"go: mcw @TOTAL@,103\n p\n h go\n end go\n", "punch area at 101. The B address"},
        {"go: lca @ 0.  CR@,210\n mce t-1,210\n w\n h go\nt: dcw -12345\n end go\n",
         "2: warning: T (-12345) has its sign over its last digit"},
        {"go: s +12345,t\n lca @ 0.  -@,210\n mce t-1,210\n h go\nt: dcw #5\n end go\n",
         "Copy the sign first, with MZ T,T-1."},
        {"go: za +400,p-4\n h go\np: dcw #6\n end go\n", "Make P longer."},
        {"go: za +5,n\n bce go,n,5\n h go\nn: dcw 0\n end go\n",
         "2: warning: N (+5) does not match the digit 5"},
        {"go: b s\n h go\ns: w\n sbr x+3\nx: b 0\n nop\n end go\n",
         "5: warning: this branch returns to 333, which follows no call"},
        {"go: sbr x1,6\n a +1,f+x1\n h go\nt: da 2x3,c\nf: 1,3\nu: dcw 000\n end go\n",
         "2: warning: with X1 at 006, f+x1 is U, outside the table"},
        {"go: sbr x1,4\n a +1,t+x1\n a +1,u\n h go\nt: dcw 00\n dcw 00\nu: dcw 00\n end go\n",
         "2: warning: with X1 at 004, t+x1 is U, outside the table"},
        {"go: sw 1\n r\n mcw who,205\n mcw pay,220\n h go\n nop\nwho: equ 5\npay: equ 8\n end go\n"
         "SMITH123\n",
         "4: warning: PAY (SMITH123) runs on into WHO"},
    };
    for (size_t i = 0; i < COUNT_OF(slips); i++) {
        const char *said = warnings_for("--warn", slips[i][0]);
        ck_assert_msg(strstr(said, slips[i][1]) != NULL &&
                          strstr(strstr(said, "warning:") + 1, "warning:") == NULL,
                      "%s%s", slips[i][0], said);
    }
}

TEST(finding_the_warnings_before_a_check_changes_no_file) {
    const char *options = "--tape 1=t.tap --punch cards --print paper";
    const char *source = "go: mcw @HI@,202\n mcw @HI@,102\n wp\n wt 1,r\n wtm 1\n rwd 1\n rt 1,r\n"
                         " wt 1,r\nout: b 0\nr: da 1x5,g\n end go\n";
    warnings_for(keep(format_string("--warn %s", options)), source);
    const char *once = sh("cksum t.tap cards paper && rm t.tap cards paper").out;
    ck_assert_ptr_nonnull(strstr(warnings_for(options, source), "came before the check"));
    ck_assert_str_eq(sh("cksum t.tap cards paper").out, once);
}

TEST(the_warnings_before_a_check_can_be_found_in_a_job_with_a_history) {
    write_file("p.s", "go: a +10000,t\nout: b 0\nt: dcw 649\n end go\n");
    Session *session = session_open("p", "p.s");
    type(session, "load");
    const uint64_t steps = machine_steps(&session->job->machine);
    FILE *out = fopen("said", "w");
    warnings_explain_check(out, session->job);
    fclose(out);
    ck_assert_ptr_nonnull(strstr(read_file("said", NULL), "p.s:1: warning: the literal +10000"));
    ck_assert_uint_eq(machine_steps(&session->job->machine), steps);
    session_close(session);
}

TEST(an_overflow_that_no_bav_reaches_is_told_at_the_end) {
    const char *source = "go: bav go\n a +5,n\n h go\nn: dcw 97\n end go\n";
    ck_assert_ptr_nonnull(
        strstr(warnings_for("--warn", source), "p.s:2: warning: adding the literal +5 to N (97)"));
}

TEST(a_check_shows_the_warnings_before_it_and_repeats_no_output) {
    write_file("p.s", "go: mcw @HI@,202\n w\n wt 1,r\n rwd 1\n rt 1,r\nout: b 0\n"
                      "r: da 1x5,g\n end go\n");
    const Result run = sh("wordmark run --tape 1=t.tap - <p.s");
    assert_status(run, 1);
    ck_assert_str_eq(run.out, "HI\n");
    ck_assert_ptr_nonnull(strstr(run.err, ":6: warning: this branch returns to 000"));
}

TEST(warnings_stop_the_machine_and_come_again_after_going_back) {
    write_file("p.s", "go: nop\n a +10000,t\n nop\n h go\nt: dcw 649\n end go\n");
    Session *session = session_open("p", "p.s");
    Job *job = session->job;
    warnings_set_mode(job, WARN_STOP);
    type(session, "load");
    for (int pass = 0; pass < 2; pass++) {
        ck_assert(warnings_stopped_run(job));
        ck_assert_uint_eq(warnings_count(job), 1);
        ck_assert_uint_eq(warnings_item(job, 0)->line, 2);
        ck_assert_int_eq(warnings_item(job, 0)->kind, WARNING_LOST_DIGITS);
        type(session, "back");
        ck_assert_uint_eq(warnings_count(job), 0);
        type(session, "continue");
    }
    type(session, "back");
    type(session, "deposit 900 \"0\"");
    ck_assert_uint_eq(warnings_count(job), 0);
    type(session, "continue");
    ck_assert_uint_eq(warnings_count(job), 1);
    session_close(session);
}

TEST(a_branch_to_itself_is_called_that) {
    write_file("p.s", "GO: B GO\n NOP\n END GO\n");
    assert_contains(sh("wordmark run --warn --max-cycles 99999 p.s").err, "goes to itself");
}

TEST(load_with_an_empty_hopper_is_not_the_program_reading_past_its_cards) {
    const Result result = sh("printf 'start\\nstep 40\\nload\\n' | "
                             "wordmark debug --warn \"$TOP/cards/powers.s\" 2>&1");
    assert_contains(result.out, "Reader empty");
    assert_lacks(result.out, "[unprinted]");
}

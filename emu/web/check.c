// The Check button. It grades the program on each test in turn, as `wordmark grade` does.
#include "explain/grading.h"
#include "host/clock.h"
#include "media/printout.h"
#include "web/command_line.h"
#include "web/exports.h"
#include "web/json.h"

#include <stdlib.h>

typedef struct Checking {
    TestDeck source; // It may be edited meanwhile, so this is a copy.
    LIST(GradeTest) tests;
    LIST(Grade) grades;
    Grading *grading;
    Problem problem;
} Checking;

static Checking checking;

static void forget_check(void) {
    if (checking.grading != NULL) {
        APPEND(checking.grades) = grading_finish(checking.grading);
    }
    for (size_t i = 0; i < checking.tests.count; i++) {
        grade_test_free(&checking.tests.items[i]);
    }
    for (size_t i = 0; i < checking.grades.count; i++) {
        grade_free(&checking.grades.items[i]);
    }
    free(checking.tests.items);
    free(checking.grades.items);
    free(checking.source.name);
    free(checking.source.bytes);
    checking = (Checking){0};
}

// A file that is not there gives no deck.
static TestDeck read_whole(const char *path, const char *name, const char *suffix) {
    TestDeck deck = {0};
    Input input;
    if (input_open(&input, path, &(Problem){""})) {
        deck.name = format_string("%s%s", name, suffix);
        deck.bytes = allocate((size_t)input.size + 1);
        deck.size = input_peek(&input, (uint8_t *)deck.bytes, (size_t)input.size);
        input_close(&input);
    }
    return deck;
}

static void add_test(const char *folder, int number, const char *name) {
    const GradeTest test = {
        .name = copy_string(name),
        .printout = printout_read(phrase("%s/%d.print", folder, number).text, &checking.problem),
        .data = read_whole(phrase("%s/%d.cd", folder, number).text, name, ".cd"),
        .punch = read_whole(phrase("%s/%d.punch", folder, number).text, name, ".punch")};
    APPEND(checking.tests) = test;
    if (test.printout != NULL) {
        grade_test_is_sound(&test, phrase("%s.print", name).text, &checking.problem);
    }
}

void page_check_start(const char *source, const char *folder, const char *names) {
    forget_check();
    checking.source = read_whole(source, source, "");
    CommandLine list = command_line_of(names);
    for (int i = 0; i < list.argc && !has_problem(&checking.problem); i++) {
        add_test(folder, i, list.argv.items[i]);
    }
    command_line_free(&list);
}

// Every file that the page has is the user's own.
static bool may_include(const void *context, const char *path) {
    (void)context, (void)path;
    return true;
}

static void advance_grading(void) {
    const TestDeck *source = &checking.source;
    const GradeRules rules = {GRADE_DEFAULT_CYCLES, GRADE_DEFAULT_EXCESS,
                              .may_include = may_include};
    Input input;
    if (checking.grading != NULL) {
        if (grading_advance(checking.grading) == SLICE_DONE) {
            APPEND(checking.grades) = grading_finish(checking.grading);
            checking.grading = NULL;
        }
    } else if (input_from_memory(&input, source->name, source->bytes, source->size,
                                 &checking.problem)) {
        checking.grading =
            grading_start(&input, &checking.tests.items[checking.grades.count], &rules);
        input_close(&input);
    }
}

static void write_grades(void) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (out != NULL) {
        grades_write_feedback(out, checking.source.name, checking.tests.items,
                              checking.grades.items, checking.grades.count);
        fclose(out);
        json_text("feedback", text);
        free(text);
    }
    json_array("verdicts");
    for (size_t i = 0; i < checking.grades.count; i++) {
        json_object(NULL);
        json_flag("passed", checking.grades.items[i].verdict == VERDICT_RIGHT);
        json_text("verdict", verdict_name(checking.grades.items[i].verdict));
        json_close();
    }
    json_close();
}

const char *page_check_advance(double milliseconds) {
    const Nanoseconds deadline_ns = host_time_ns() + (Nanoseconds)(milliseconds * 1e6);
    while (!has_problem(&checking.problem) && checking.grades.count < checking.tests.count) {
        if (host_time_ns() > deadline_ns) {
            return json_reply();
        }
        advance_grading();
    }
    json_object(NULL);
    json_text("problem", checking.problem.text);
    write_grades();
    forget_check();
    return json_reply();
}

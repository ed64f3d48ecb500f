// TEST(name) { ... } defines a Check test and adds it to the suite named after its file.
// TEST_EACH(name, n) runs n times, with _i counting from 0.
#ifndef WORDMARK_TESTS_SUITE_H
#define WORDMARK_TESTS_SUITE_H

#include "base/memory.h"

#include <check.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

void register_test(const TTest *test, int repeats);

#define TEST_EACH(name, repeats)                                                                   \
    static void name(int _i);                                                                      \
    __attribute__((constructor)) static void register_##name(void) {                               \
        static const TTest test = {#name, name, __FILE__, __LINE__};                               \
        register_test(&test, (int)(repeats));                                                      \
    }                                                                                              \
    static void name(int _i __attribute__((unused)))

#define TEST(name) TEST_EACH(name, 1)

// Check tells the runner of every assertion that passes, which is too slow for an inner loop.
#define require(condition, ...) ((condition) ? (void)0 : ck_abort_msg(__VA_ARGS__))

#define assert_contains(text, part) check_part(text, part, true, __FILE__, __LINE__)
#define assert_lacks(text, part) check_part(text, part, false, __FILE__, __LINE__)
void check_part(const char *text, const char *part, bool wanted, const char *file, int line);

// The same numbers on every run and every machine.
void seed_random(uint64_t seed);
uint64_t random_below(uint64_t limit);

#endif

// Runs commands as a user would, in a scratch folder that goes when the test does.
// `wordmark` is on the PATH; $TOP is the source tree.
#ifndef WORDMARK_TESTS_SHELL_H
#define WORDMARK_TESTS_SHELL_H

#include "support/suite.h"

typedef struct Result {
    int status;
    const char *out;
    const char *err;
} Result;

// Changes to the scratch folder. The functions below do so by themselves.
void enter_scratch_folder(void);

__attribute__((format(printf, 1, 2))) Result sh(const char *format, ...);

void write_file(const char *path, const char *text);
void write_bytes(const char *path, const void *bytes, size_t size);

// With a NUL after it. `size` may be NULL.
const char *read_file(const char *path, size_t *size);

// A deck that loads `program` (in the rig's notation) at 333 and starts there.
void write_program(const char *path, const char *program);

// The value of a key in a --report, or -1 for null.
long long report_value(const char *report, const char *key);

// Frees it when the test ends.
const char *keep(char *text);

#define assert_status(result, expected)                                                            \
    ck_assert_msg((result).status == (expected), "status %d, not %d:\n%.700s\n%.700s",             \
                  (result).status, expected, (result).out, (result).err)

#endif

// Inputs that once broke a parser, and a seed or two for each.
#include "fuzz/targets.h"
#include "support/shell.h"

#include <glob.h>

TEST_EACH(kept_inputs_do_no_harm, FUZZ_TARGET_COUNT) {
    glob_t found;
    enter_scratch_folder();
    const char *pattern =
        keep(format_string("%s/tests/fuzz/inputs/%s/*", getenv("TOP"), fuzz_targets[_i].name));
    ck_assert_int_eq(glob(pattern, 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        size_t size = 0;
        const char *bytes = read_file(found.gl_pathv[i], &size);
        fuzz_targets[_i].run((const uint8_t *)bytes, size);
    }
    globfree(&found);
}

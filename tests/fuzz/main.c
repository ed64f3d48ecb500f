// libFuzzer's entry points. $FUZZ_TARGET names the target.
#include "fuzz/targets.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const FuzzTarget *target;

// NOLINTBEGIN(readability-identifier-naming,readability-non-const-parameter): libFuzzer's names and
// types
int LLVMFuzzerInitialize(int *argc, char ***argv) {
    const char *name = getenv("FUZZ_TARGET");
    char scratch[] = "scratch-XXXXXX"; // some targets empty the folder that they are in
    (void)argc, (void)argv;
    for (size_t i = 0; name != NULL && i < FUZZ_TARGET_COUNT; i++) {
        target = strcmp(name, fuzz_targets[i].name) == 0 ? &fuzz_targets[i] : target;
    }
    if (target == NULL || mkdtemp(scratch) == NULL || chdir(scratch) != 0) {
        fputs("run this by way of `make fuzz`\n", stderr);
        exit(EXIT_FAILURE);
    }
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    target->run(bytes, size);
    return 0;
}
// NOLINTEND(readability-identifier-naming,readability-non-const-parameter)

#include "host/descriptors.h"

#include "base/memory.h"
#include "base/words.h"
#include "host/paths.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// Our own files take the lowest free numbers, so they do not reach beyond these.
enum { DESCRIPTORS_NOTED = 128, LINKS_MAX = 40 };

static bool was_closed[DESCRIPTORS_NOTED];

void descriptors_take_stock(void) {
    struct pollfd all[DESCRIPTORS_NOTED];
    for (int descriptor = 0; descriptor < DESCRIPTORS_NOTED; descriptor++) {
        all[descriptor] = (struct pollfd){.fd = descriptor};
    }
    // One call asks about them all. The standard three are asked again, since some systems call a
    // terminal invalid.
    const bool polled = poll(all, DESCRIPTORS_NOTED, 0) >= 0;
    for (int descriptor = 0; descriptor < DESCRIPTORS_NOTED; descriptor++) {
        const bool is_sure = polled && descriptor > STDERR_FILENO;
        if (is_sure ? (all[descriptor].revents & POLLNVAL) == 0 : fcntl(descriptor, F_GETFD) >= 0) {
            continue;
        }
        if (descriptor <= STDERR_FILENO) {
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        } else {
            was_closed[descriptor] = true;
        }
    }
}

static int descriptor_spelled(const char *path) {
    static const char *const streams[] = {"/dev/stdin", "/dev/stdout", "/dev/stderr"};
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    for (size_t i = 0; i < COUNT_OF(streams); i++) {
        if (strcmp(path, streams[i]) == 0) {
            return (int)i;
        }
    }
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        const size_t length = strlen(folders[i]);
        uint64_t number = 0;
        if (strncmp(path, folders[i], length) == 0 &&
            parse_number(path + length, INT_MAX, &number)) {
            return (int)number;
        }
    }
    return -1;
}

int descriptor_named(const char *path) {
    if (strcmp(path, "-") == 0) {
        return STDOUT_FILENO;
    }
    int descriptor = -1;
    char *step = copy_string(path);
    for (int links = 0; step != NULL && descriptor < 0 && links < LINKS_MAX; links++) {
        descriptor = descriptor_spelled(step);
        char *next = path_read_link(step);
        free(step);
        step = next;
    }
    free(step);
    return descriptor;
}

int descriptor_copy_given(int given) {
    if (given < DESCRIPTORS_NOTED && was_closed[given]) {
        errno = EBADF;
        return -1;
    }
    return fcntl(given, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
}

// A program that uses the library may have closed a standard stream and never taken stock.
int descriptor_open(const char *path, int flags) {
    const int descriptor = open(path, flags | O_CLOEXEC, 0666);
    if (descriptor < 0 || descriptor > STDERR_FILENO) {
        return descriptor;
    }
    const int moved = fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    close(descriptor);
    return moved;
}

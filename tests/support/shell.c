#include "support/shell.h"

#include <ftw.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

static char scratch[] = "/tmp/wordmark-test-XXXXXX";
static pid_t owner;

const char *keep(char *text) {
    static LIST(char *) kept;
    APPEND(kept) = text;
    return text;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static void remove_scratch(void) {
    if (getpid() == owner) {
        nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    }
}

void enter_scratch_folder(void) {
    if (owner == 0) {
        owner = getpid();
        require(mkdtemp(scratch) != NULL && chdir(scratch) == 0, "no scratch folder");
        atexit(remove_scratch);
        setenv("HOME", scratch, 1);
        unsetenv("XDG_STATE_HOME");
        unsetenv("NO_COLOR");
    }
}

Result sh(const char *format, ...) {
    enter_scratch_folder();
    char *command = NULL;
    va_list arguments;
    va_start(arguments, format);
    require(vasprintf(&command, format, arguments) >= 0, "out of memory");
    va_end(arguments);
    const int status = system(keep(format_string("(%s\n) </dev/null >.out 2>.err", keep(command))));
    const Result result = {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read_file(".out", NULL),
                           read_file(".err", NULL)};
    assert_lacks(result.err, "Sanitizer");
    assert_lacks(result.err, "runtime error");
    return result;
}

void write_bytes(const char *path, const void *bytes, size_t size) {
    enter_scratch_folder();
    FILE *file = fopen(path, "wb");
    require(file != NULL && fwrite(bytes, 1, size, file) == size && fclose(file) == 0,
            "cannot write %s", path);
}

void write_file(const char *path, const char *text) {
    write_bytes(path, text, strlen(text));
}

const char *read_file(const char *path, size_t *size) {
    FILE *file = fopen(path, "rb");
    require(file != NULL && fseek(file, 0, SEEK_END) == 0, "cannot read %s", path);
    const size_t length = (size_t)ftell(file);
    char *text = allocate(length + 1);
    rewind(file);
    require(fread(text, 1, length, file) == length, "cannot read %s", path);
    fclose(file);
    if (size != NULL) {
        *size = length;
    }
    return keep(text);
}

// The first card sets the word marks for all the others, each of which loads one field.
void write_program(const char *path, const char *program) {
    enter_scratch_folder();
    FILE *file = fopen(path, "w");
    require(file != NULL && program[0] == '`', "cannot write %s", path);
    fputs(",0080121001\n", file);
    for (int at = 333; *program != '\0';) {
        const int length = (int)strcspn(++program, "`");
        at += length;
        fprintf(file, "L%03d%03d1001%.*s\n", 11 + length, at - 1, length, program);
        program += length;
    }
    fputs("N000000B333\n", file);
    fclose(file);
}

long long report_value(const char *report, const char *key) {
    const char *at = strstr(report, keep(format_string("\"%s\": ", key)));
    require(at != NULL, "no %s in %s", key, report);
    at += strlen(key) + 4;
    return strncmp(at, "null", 4) == 0 ? -1 : strtoll(at, NULL, 10);
}

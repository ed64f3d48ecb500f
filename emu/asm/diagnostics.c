#include "asm/assembly.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { CALLS_SHOWN = 8, DIAGNOSTICS_SHOWN = 100 };

__attribute__((format(printf, 5, 0))) static void add(Assembly *assembly, bool is_error,
                                                      const Statement *statement, unsigned offset,
                                                      const char *format, va_list arguments) {
    size_t *count = is_error ? &assembly->errors : &assembly->warnings;
    if (++*count > DIAGNOSTICS_MAX) {
        return;
    }
    char message[PROBLEM_SIZE];
    vsnprintf(message, sizeof message, format, arguments);
    make_printable(message);
    const Diagnostic diagnostic = {is_error, index_of(assembly, statement), offset,
                                   assembly->diagnostics.count,
                                   keep_string(assembly, copy_string(message))};
    APPEND(assembly->diagnostics) = diagnostic;
}

bool report_error(Assembly *assembly, Statement *statement, unsigned offset, const char *format,
                  ...) {
    va_list arguments;
    va_start(arguments, format);
    add(assembly, true, statement, offset, format, arguments);
    va_end(arguments);
    statement->is_faulty = true;
    return false;
}

void report_warning(Assembly *assembly, Statement *statement, unsigned offset, const char *format,
                    ...) {
    va_list arguments;
    va_start(arguments, format);
    add(assembly, false, statement, offset, format, arguments);
    va_end(arguments);
}

// The result counts characters, although the offset counts bytes.
static int column_at(const Statement *statement, unsigned offset) {
    char *before = copy_prefix(statement->text, offset);
    const size_t column = utf8_length(before) + (offset - strlen(before)) + 1;
    free(before);
    return (int)column;
}

static Problem headline(const Assembly *assembly, const Diagnostic *diagnostic) {
    const Statement *statement = &assembly->statements.items[diagnostic->statement];
    Problem line;
    describe_problem(
        &line, "%s:%u:%d: %s: %s", statement->file, statement->line,
        statement->is_supplied ? 1 : column_at(statement, diagnostic->offset) + statement->shift,
        diagnostic->is_error ? "error" : "warning", diagnostic->message);
    return line;
}

static void print_calls(const Assembly *assembly, const Statement *statement, FILE *out) {
    unsigned depth = 0;
    for (int32_t at = statement->is_literal ? NONE : statement->caller; at != NONE; depth++) {
        const Statement *call = &assembly->statements.items[at];
        at = call->caller;
        if (depth < CALLS_SHOWN || at == NONE) {
            Problem line;
            describe_problem(&line, "%s:%u:%d: note: from this call of %s", call->file, call->line,
                             column_at(call, call->operation.start) + call->shift,
                             span_word(call, call->operation).text);
            fprintf(out, "%s%s\n", depth > CALLS_SHOWN ? "  ...\n" : "", line.text);
        }
    }
}

static void print_one(const Assembly *assembly, const Diagnostic *diagnostic, FILE *out) {
    const Statement *statement = &assembly->statements.items[diagnostic->statement];
    if (statement->is_supplied) {
        fprintf(out, "%s\n", headline(assembly, diagnostic).text);
        return;
    }
    char *text = copy_string(statement->text);
    for (char *tab = strchr(text, '\t'); tab != NULL; tab = strchr(tab, '\t')) {
        *tab = ' ';
    }
    make_printable(text);
    fprintf(out, "%s\n%5u | %s\n      | %*s\n", headline(assembly, diagnostic).text,
            statement->line, text, column_at(statement, diagnostic->offset), "^");
    free(text);
    print_calls(assembly, statement, out);
}

typedef struct Placed {
    uint32_t line; // in the source itself
    const Diagnostic *diagnostic;
} Placed;

static int compare_places(const void *left, const void *right) {
    const Placed *a = left;
    const Placed *b = right;
    if (a->line != b->line) {
        return (a->line > b->line) - (a->line < b->line);
    }
    return (a->diagnostic->order > b->diagnostic->order) -
           (a->diagnostic->order < b->diagnostic->order);
}

// The passes find them in their own order, and the reader wants the source's.
static Placed *in_source_order(const Assembly *assembly) {
    Placed *placed = allocate(assembly->diagnostics.count * sizeof *placed);
    for (size_t i = 0; i < assembly->diagnostics.count; i++) {
        const Diagnostic *diagnostic = &assembly->diagnostics.items[i];
        placed[i] = (Placed){outermost_call(assembly, diagnostic->statement)->line, diagnostic};
    }
    qsort(placed, assembly->diagnostics.count, sizeof *placed, compare_places);
    return placed;
}

static void print_rest(const Assembly *assembly, size_t count, const char *what, FILE *out) {
    if (count > DIAGNOSTICS_SHOWN) {
        Problem line;
        describe_problem(&line, "%s: note: %s not shown%s", assembly->files.items[0],
                         counted(count - DIAGNOSTICS_SHOWN, what).text,
                         assembly->given_up ? ", and the rest of the source was not read" : "");
        fprintf(out, "%s\n", line.text);
    }
}

void assembly_print_diagnostics(const Assembly *assembly, FILE *out) {
    Placed *placed = in_source_order(assembly);
    // Each kind has its own allowance, so that warnings cannot hide an error.
    size_t errors = 0;
    size_t warnings = 0;
    for (size_t i = 0; i < assembly->diagnostics.count; i++) {
        size_t *count = placed[i].diagnostic->is_error ? &errors : &warnings;
        if (++*count <= DIAGNOSTICS_SHOWN) {
            print_one(assembly, placed[i].diagnostic, out);
        }
    }
    free(placed);
    print_rest(assembly, assembly->errors, "more error", out);
    print_rest(assembly, assembly->warnings, "more warning", out);
}

const char *assembly_first_error(const Assembly *assembly, uint32_t *line) {
    Placed *placed = in_source_order(assembly);
    const char *message = NULL;
    for (size_t i = 0; message == NULL && i < assembly->diagnostics.count; i++) {
        if (placed[i].diagnostic->is_error) {
            message = placed[i].diagnostic->message;
            *line = placed[i].line;
        }
    }
    free(placed);
    return message;
}

bool assembly_is_good(const Assembly *assembly, Problem *problem) {
    uint32_t line = 0;
    const char *message = assembly_first_error(assembly, &line);
    return message == NULL ||
           FAIL(problem, "%s has %s; the first is at line %u: %s", assembly->files.items[0],
                counted(assembly->errors, "error").text, line, message);
}

#include "asm/outline.h"

#include "asm/assembly.h"
#include "base/minmax.h"

#include <stdlib.h>
#include <string.h>

static const char *typed_line(const Assembly *assembly, const Statement *statement) {
    const bool is_typed = statement->line >= 1 && statement->line <= assembly->source.count;
    return is_typed ? assembly->source.items[statement->line - 1] : "";
}

// Undoes align_line, which may have shifted the line or spread its tabs.
static unsigned typed_column(const Assembly *assembly, const Statement *statement, size_t offset) {
    const char *at = typed_line(assembly, statement);
    const bool tabs_are_spread = strchr(statement->text, '\t') == NULL;
    unsigned column = 0;
    for (long reached = -statement->shift; reached < (long)offset && *at != '\0'; column++) {
        const char *start = at;
        const bool spreads = utf8_next(&at) == '\t' && tabs_are_spread;
        reached += spreads ? TAB_WIDTH - reached % TAB_WIDTH : at - start;
    }
    return column;
}

static TextRange typed_range(const Assembly *assembly, const Statement *statement, size_t from,
                             size_t to) {
    if (from >= to) {
        return (TextRange){0, 0};
    }
    return (TextRange){typed_column(assembly, statement, from),
                       typed_column(assembly, statement, to)};
}

static LineKind line_kind(Kind kind) {
    switch (kind) {
    case KIND_REMARK: return LINE_COMMENT;
    case KIND_INSTRUCTION: return LINE_INSTRUCTION;
    case KIND_MACRO: return LINE_MACRO;
    case KIND_DATA: return LINE_DATA;
    default: return LINE_DIRECTIVE;
    }
}

// The assembler rewrites a line of SPS as Autocoder, and its parts then stand elsewhere.
static bool is_as_typed(const Assembly *assembly, const Statement *statement) {
    const char *typed = typed_line(assembly, statement);
    const Span operation = statement->operation;
    for (unsigned column = typed_column(assembly, statement, operation.start); column > 0;
         column--) {
        utf8_next(&typed);
    }
    return strncmp(typed, span_text(statement, operation), operation.length) == 0;
}

static OutlineLine outline_line(const Assembly *assembly, const Statement *statement) {
    OutlineLine line = {.number = statement->line,
                        .kind = line_kind(statement->kind),
                        .place = listing_place(assembly, statement),
                        .code = listing_code(assembly, statement)};
    // An operation that is unknown leaves its line a remark, but not a comment.
    if (line.kind == LINE_COMMENT && statement->operation.length > 0) {
        line.kind = statement->is_faulty ? LINE_MACRO : LINE_DIRECTIVE;
    }
    if (line.kind == LINE_COMMENT || line.kind == LINE_DATA || !is_as_typed(assembly, statement)) {
        return line;
    }
    const Span label = statement->label;
    const Span operation = statement->operation;
    const Span rest = statement->rest;
    const bool is_all_operand = statement->is_faulty || statement->kind == KIND_JOB;
    const size_t read_to = is_all_operand ? end_of(rest) : MAX(statement->read_to, rest.start);
    const size_t remark = read_to + strspn(statement->text + MIN(read_to, end_of(rest)), " \t");
    line.label = typed_range(assembly, statement, label.start, end_of(label));
    line.operation = typed_range(assembly, statement, operation.start, end_of(operation));
    line.operands = typed_range(assembly, statement, rest.start, read_to);
    line.remark = typed_range(assembly, statement, remark, end_of(rest));
    return line;
}

static OutlineDiagnostic outline_diagnostic(const Assembly *assembly,
                                            const Diagnostic *diagnostic) {
    const Statement *own = &assembly->statements.items[diagnostic->statement];
    const Statement *shown = outermost_call(assembly, diagnostic->statement);
    const bool is_typed_here = own == shown || (own->is_literal && own->text == shown->text);
    const size_t offset = is_typed_here ? diagnostic->offset : shown->operation.start;
    return (OutlineDiagnostic){diagnostic->is_error, shown->line,
                               shown->is_supplied ? 0 : typed_column(assembly, shown, offset),
                               diagnostic->message};
}

Outline outline_of(const Assembly *assembly) {
    Outline outline = {0};
    uint32_t last = 0;
    for (size_t i = 0; i < assembly->statements.count; i++) {
        const Statement *statement = &assembly->statements.items[i];
        if (statement->caller == NONE && !statement->is_literal && !statement->is_supplied &&
            statement->line > last) {
            APPEND(outline.lines) = outline_line(assembly, statement);
            last = statement->line;
        }
    }
    for (size_t i = 0; i < assembly->labels.count; i++) {
        const Label *label = assembly->labels.items[i];
        APPEND(outline.labels) =
            (OutlineLabel){label->name, outermost_call(assembly, label->statement)->line,
                           listing_value(label->value)};
    }
    for (size_t i = 0; i < assembly->diagnostics.count; i++) {
        APPEND(outline.diagnostics) = outline_diagnostic(assembly, &assembly->diagnostics.items[i]);
    }
    return outline;
}

void outline_free(Outline *outline) {
    free(outline->lines.items);
    free(outline->labels.items);
    free(outline->diagnostics.items);
}

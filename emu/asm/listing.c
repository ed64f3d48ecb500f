#include "asm/assembly.h"

#include <stdlib.h>
#include <string.h>

enum { CODE_SHOWN = 14, USES_A_LINE = 10 };

Phrase listing_code(const Assembly *assembly, const Statement *statement) {
    Phrase code = {""};
    const bool instruction = statement->kind == KIND_INSTRUCTION;
    if (statement->is_faulty || statement->kind < KIND_INSTRUCTION || statement->kind > KIND_DSA ||
        statement->code + (size_t)statement->length > assembly->code.count ||
        statement->address + statement->length > CORE_MAX) {
        return code;
    }
    size_t length = 0;
    for (int32_t i = 0; i < statement->length && i < CODE_SHOWN; i++) {
        if (instruction && i % ADDRESS_LENGTH == 1) {
            code.text[length++] = ' ';
        }
        code.text[length++] =
            spell(assembly->spelling, assembly->code.items[statement->code + (uint32_t)i]);
    }
    if (statement->length > CODE_SHOWN) {
        return phrase("%.*s...", CODE_SHOWN - 3, code.text);
    }
    return code;
}

Phrase listing_value(Value value) {
    Phrase text = phrase("%04d", value.address);
    if (value.is_unit) {
        spell_text(SPELLING_NEW, value.unit, ADDRESS_LENGTH, text.text);
    }
    if (!value.known) {
        return phrase("?");
    }
    if (value.tag > 0) {
        return phrase("%s+X%d", text.text, value.tag);
    }
    return text;
}

Phrase listing_place(const Assembly *assembly, const Statement *statement) {
    const Label *label = statement->kind == KIND_EQU ? label_of(assembly, statement) : NULL;
    const bool is_field = statement->kind >= KIND_DCW && statement->kind <= KIND_DS;
    if (label != NULL) {
        return listing_value(label->value);
    }
    if (statement->kind == KIND_REMARK || statement->kind == KIND_EQU ||
        statement->kind > KIND_LTORG || !statement->placed) {
        return (Phrase){""};
    }
    return phrase("%04d",
                  is_field ? statement->address + statement->length - 1 : statement->address);
}

static void print_source(const Statement *statement, FILE *out) {
    char *text = statement->is_literal
                     ? format_string("     %-10.*sDCW  %.*s", statement->label.length,
                                     span_text(statement, statement->label),
                                     statement->operands[0].span.length,
                                     span_text(statement, statement->operands[0].span))
                     : copy_string(statement->text);
    size_t column = 0;
    for (char *rest = text; rest != NULL;) {
        char *part = strsep(&rest, "\t");
        make_printable(part);
        column += utf8_length(part);
        fputs(part, out);
        column += rest != NULL ? (size_t)fprintf(out, "%*s", (int)(8 - column % 8), "") : 0;
    }
    fputc('\n', out);
    free(text);
}

static void print_statement(const Assembly *assembly, const Statement *statement, FILE *out) {
    const bool generated = statement->caller != NONE || statement->is_literal;
    fprintf(out, "%5s", generated ? "+" : phrase("%u", statement->line).text);
    if (statement->text[0] != '\0') {
        fprintf(out, "  %7s %5s  %-*s  ", listing_place(assembly, statement).text,
                statement->length > 0 ? phrase("%d", statement->length).text : "", CODE_SHOWN,
                listing_code(assembly, statement).text);
    }
    print_source(statement, out);
}

static int compare_labels(const void *a, const void *b) {
    return compare_names(*(Label *const *)a, *(Label *const *)b);
}

static void print_label(const Assembly *assembly, const Label *label, FILE *out) {
    uint32_t last = 0;
    unsigned shown = 0;
    fprintf(out, "%-10s %8s %8u ", label->name, listing_value(label->value).text,
            outermost_call(assembly, label->statement)->line);
    for (size_t i = 0; i < label->uses.count; i++) {
        const uint32_t line = outermost_call(assembly, label->uses.items[i])->line;
        if (line != last) {
            fprintf(out, "%s %u",
                    shown > 0 && shown % USES_A_LINE == 0 ? phrase("\n%29s", "").text : "", line);
            shown++;
        }
        last = line;
    }
    fputs(shown == 0 ? " never\n" : "\n", out);
}

void assembly_print_listing(const Assembly *assembly, FILE *out) {
    fprintf(out, " LINE  ADDRESS  SIZE  %-*s  SOURCE\n", CODE_SHOWN, "CODE");
    for (size_t i = 0; i < assembly->statements.count; i++) {
        print_statement(assembly, &assembly->statements.items[i], out);
    }
    const size_t count = assembly->labels.count;
    Label **labels = allocate(count * sizeof(Label *));
    for (size_t i = 0; i < count; i++) {
        labels[i] = assembly->labels.items[i];
    }
    qsort(labels, count, sizeof(Label *), compare_labels);
    fputs("\nLABEL       ADDRESS  DEFINED  USED\n", out);
    for (size_t i = 0; i < count; i++) {
        print_label(assembly, labels[i], out);
    }
    free(labels);
    if (assembly->diagnostics.count > 0) {
        fputc('\n', out);
        assembly_print_diagnostics(assembly, out);
    }
}

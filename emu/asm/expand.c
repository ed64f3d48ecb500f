// The first pass: from lines to statements, with macros expanded and literals pooled.
#include "asm/assembly.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MACRO_DEPTH_MAX = 50, STATEMENTS_MAX = 3000000, CHAIN_MAX = 999 };

typedef struct Expansion {
    Assembly *assembly;
    Pool pool;
    LIST(Macro *) routines;
    int32_t last; // the last statement with an operation of its own, for a blank one to repeat
    char suffix;
    unsigned serial;
    unsigned depth;
    bool abandoned; // after a runaway macro, the calls in progress stop
    bool emptying;
    bool ended;
    size_t in_columns; // lines, to judge whether a stray column is a slip or a style
    size_t free_form;
} Expansion;

static Statement *statement_at(const Expansion *expansion, int32_t index) {
    return &expansion->assembly->statements.items[index];
}

static int32_t add_statement(Expansion *expansion, Statement statement) {
    statement.suffix = expansion->suffix;
    APPEND(expansion->assembly->statements) = statement;
    return (int32_t)expansion->assembly->statements.count - 1;
}

static void take_statement(Expansion *expansion, Statement statement, LineShape shape);

static bool may_expand(Expansion *expansion, int32_t index) {
    Assembly *assembly = expansion->assembly;
    Statement *call = statement_at(expansion, index);
    if (!expansion->abandoned &&
        (expansion->depth == MACRO_DEPTH_MAX || assembly->statements.count > STATEMENTS_MAX)) {
        expansion->abandoned = true;
        report_error(assembly, call, call->operation.start,
                     expansion->depth == MACRO_DEPTH_MAX
                         ? "macros are nested more than 50 deep; does %s call itself without end?"
                         : "with this call of %s the program is more than 3,000,000 statements",
                     span_word(call, call->operation).text);
    }
    return !expansion->abandoned;
}

static void expand_macro(Expansion *expansion, const Macro *macro, int32_t index, bool is_routine) {
    Assembly *assembly = expansion->assembly;
    MacroCall call =
        is_routine ? (MacroCall){.statement = index, .serial = ++expansion->serial}
                   : read_macro_call(statement_at(expansion, index), index, ++expansion->serial);
    expansion->depth += may_expand(expansion, index);
    const unsigned depth = expansion->depth - !expansion->abandoned;
    for (size_t i = 0; i < macro->lines.count && !expansion->abandoned && !expansion->ended; i++) {
        Statement model = blank_statement(macro->lines.items[i], macro->path, i + 1, index);
        unsigned missing = 0;
        const bool label_used = call.label_used;
        split_line(assembly, &model);
        const bool is_remark = model.operation.length + model.rest.length == 0;
        if (is_remark || strcmp(span_word(&model, model.operation).text, "HEADR") == 0 ||
            !instantiate(assembly, &call, &model, &missing)) {
            continue;
        }
        call.label_used = missing == 0 ? call.label_used : label_used;
        if (missing == 0) {
            take_statement(expansion, model, (LineShape){0});
        } else if (!statement_at(expansion, index)->is_faulty) {
            report_error(assembly, statement_at(expansion, index),
                         statement_at(expansion, index)->rest.start,
                         "%s needs a parameter %u, at %s:%zu", macro->name, missing, macro->path,
                         i + 1);
        }
    }
    expansion->depth = depth;
    expansion->abandoned &= depth > 0 || assembly->statements.count > STATEMENTS_MAX;
    if (!is_routine && !call.label_used && statement_at(expansion, index)->label.length > 0) {
        define_label(assembly, statement_at(expansion, index));
    }
}

// Library routines come first, since they may use literals of their own.
static void empty_pool(Expansion *expansion) {
    expansion->emptying = true;
    for (size_t i = 0; i < expansion->routines.count; i++) {
        expand_macro(expansion, expansion->routines.items[i],
                     expansion->routines.items[i]->awaited_by, true);
    }
    for (size_t i = 0; i < expansion->routines.count; i++) {
        expansion->routines.items[i]->awaited = false;
    }
    place_literals(expansion->assembly, &expansion->pool);
    expansion->routines.count = 0;
    expansion->emptying = false;
}

static void generate(Expansion *expansion, int32_t from, const char *operation, Span operand) {
    const Statement *source = statement_at(expansion, from);
    Statement statement = blank_statement("", source->file, source->line, from);
    char *rest = copy_prefix(span_text(source, operand), operand.length);
    compose_line(expansion->assembly, &statement, "", operation, rest);
    free(rest);
    take_statement(expansion, statement, (LineShape){0});
}

// CALL NAME,P1,P2 is a branch to the routine and a constant for each parameter. INCLD is neither.
static void await_routine(Expansion *expansion, int32_t index) {
    Statement *statement = statement_at(expansion, index);
    const MacroCall call = read_macro_call(statement, index, 0);
    const Phrase name = span_word(statement, call.parameters[1]);
    Macro *routine = find_macro(expansion->assembly, name.text, true);
    if (routine == NULL) {
        report_error(
            expansion->assembly, statement, statement->rest.start,
            "there is no routine %s; looked for %s.mac beside the source and in the -I folders",
            name.text, name.text);
        return;
    }
    if (!routine->awaited) {
        routine->awaited = true;
        routine->awaited_by = index;
        APPEND(expansion->routines) = routine; // NOLINT(bugprone-sizeof-expression): of a pointer
    }
    const bool linked = statement->kind == KIND_CALL;
    for (size_t i = 1; linked && i < COUNT_OF(call.parameters) && call.parameters[i].length > 0;
         i++) {
        generate(expansion, index, i == 1 ? "B" : "DCW", call.parameters[i]);
    }
}

static void chain(Expansion *expansion, int32_t index) {
    Statement *statement = statement_at(expansion, index);
    uint64_t count = 0;
    if (expansion->last == NONE ||
        statement_at(expansion, expansion->last)->kind != KIND_INSTRUCTION) {
        report_error(expansion->assembly, statement, statement->operation.start,
                     "CHAIN must follow an instruction");
    } else if (!parse_number(
                   span_word(statement, operand_at(statement, statement->rest.start)).text,
                   CHAIN_MAX, &count)) {
        report_error(expansion->assembly, statement, statement->rest.start,
                     "CHAIN takes a count, up to %d", CHAIN_MAX);
    }
    for (; count > 0 && may_expand(expansion, index); count--) {
        Statement link = blank_statement("", statement_at(expansion, index)->file,
                                         statement_at(expansion, index)->line, index);
        link.kind = KIND_INSTRUCTION;
        link.mnemonic = statement_at(expansion, expansion->last)->mnemonic;
        link.mnemonic.d = D_NONE;
        link.mnemonic.unit = NULL;
        compose_line(expansion->assembly, &link, "", link.mnemonic.name, "");
        add_statement(expansion, link);
    }
}

static bool is_machine_op(const Statement *statement, LineShape shape) {
    return (shape.in_columns || statement->caller != NONE) &&
           statement->operation.start == OPERAND_COLUMN - 3 && statement->operation.length <= 2;
}

// Returns false if the operation is unknown. Sets the kind, and for an instruction the mnemonic.
static bool classify(Expansion *expansion, Statement *statement, LineShape shape) {
    const Phrase name = span_word(statement, statement->operation);
    if (statement->operation.length == 0 && statement->rest.length == 0) {
        statement->kind = statement->label.length > 0 ? KIND_MACRO : KIND_REMARK;
    } else if (statement->operation.length == 0) {
        const Statement *last =
            expansion->last != NONE ? statement_at(expansion, expansion->last) : NULL;
        if (last == NULL || last->kind > KIND_EQU) {
            return false;
        }
        statement->kind = last->kind == KIND_DA ? KIND_FIELD : last->kind;
        statement->mnemonic = last->mnemonic;
    } else if (is_machine_op(statement, shape)) {
        statement->kind = KIND_INSTRUCTION;
        statement->mnemonic = (Mnemonic){"this op code", name.text[0], name.text[1], NULL, ""};
    } else if (!kind_named(name.text, &statement->kind)) {
        statement->kind = KIND_MACRO;
        return find_macro(expansion->assembly, name.text, false) != NULL;
    } else if (statement->kind == KIND_INSTRUCTION) {
        statement->mnemonic = *mnemonic_named(name.text);
    }
    return true;
}

static void refuse_operation(Assembly *assembly, Statement *statement) {
    const Phrase name = span_word(statement, statement->operation);
    Suggestion suggestion = {.typed = name.text};
    Kind kind = KIND_REMARK;
    // As when MLCWA starts in column 15, and its last letter lands among the operands' columns.
    const bool joined =
        statement->operation.length > 5 && kind_named(phrase("%.5s", name.text).text, &kind);
    suggest_operation(&suggestion);
    if (statement->operation.length == 0) {
        report_error(assembly, statement, statement->rest.start,
                     "there is no operation here, and none before it to repeat");
    } else {
        report_error(assembly, statement, statement->operation.start,
                     "there is no operation or macro %s%s", name.text,
                     joined ? "; the operation is in columns 16 to 20, and the operands start in 21"
                            : did_you_mean(&suggestion).text);
    }
    statement->kind = KIND_MACRO;
}

static void remark_on_shape(Expansion *expansion, Statement *statement, LineShape shape) {
    if (shape.is_ambiguous) {
        report_error(expansion->assembly, statement, (unsigned)strspn(statement->text, " "),
                     "this word could be a label or an operation; put a colon after a label, or a "
                     "tab before an operation");
    } else if (shape.off_field != NULL &&
               (statement->is_faulty || expansion->in_columns > expansion->free_form)) {
        report_warning(expansion->assembly, statement, shape.off_at,
                       "the %s should start in column %u, not %u", shape.off_field,
                       shape.off_wanted, shape.off_at + 1);
    }
    const bool has_fields = statement->caller == NONE && statement->operation.length > 0;
    expansion->in_columns += has_fields && shape.in_columns && shape.off_field == NULL;
    expansion->free_form += has_fields && !(shape.in_columns && shape.off_field == NULL);
}

static void take_operands(Expansion *expansion, int32_t index) {
    Statement *statement = statement_at(expansion, index);
    if (statement->kind == KIND_INSTRUCTION) {
        split_operands(expansion->assembly, statement);
        for (unsigned i = 0; i < statement->operand_count; i++) {
            pool_literal(expansion->assembly, &expansion->pool, index, i);
        }
    } else {
        statement->operands[0] = (Operand){constant_at(statement, statement->rest.start), NONE};
        statement->operand_count = statement->operands[0].span.length > 0;
        if (statement->kind >= KIND_DCW && statement->kind <= KIND_DSA) {
            pool_inner_literal(expansion->assembly, &expansion->pool, index);
        }
    }
}

static void act_on(Expansion *expansion, int32_t index) {
    Assembly *assembly = expansion->assembly;
    Statement *statement = statement_at(expansion, index);
    const Macro *macro =
        statement->kind == KIND_MACRO
            ? find_macro(assembly, span_word(statement, statement->operation).text, false)
            : NULL;
    // A number in the label's place is where a constant is to go.
    const bool actual = statement->kind >= KIND_DCW && statement->kind <= KIND_DA &&
                        isdigit((unsigned char)*span_text(statement, statement->label));
    if (statement->label.length > 0 && macro == NULL && !actual && statement->kind != KIND_REMARK) {
        define_label(assembly, statement);
    }
    switch (statement->kind) {
    case KIND_LTORG: empty_pool(expansion); break;
    case KIND_END: expansion->ended = true; break;
    case KIND_SFX:
        expansion->suffix = span_word(statement, statement->operands[0].span).text[0];
        break;
    case KIND_CHAIN: chain(expansion, index); break;
    case KIND_CALL:
    case KIND_INCLD: await_routine(expansion, index); break;
    case KIND_ENT:
        if (strncmp(span_word(statement, statement->rest).text, "SPS", 3) == 0) {
            report_error(
                assembly, statement, statement->rest.start,
                "SPS is not assembled here; IBM's SPS and Autocoder run under `wordmark run`");
        }
        break;
    default:
        if (macro != NULL) {
            expand_macro(expansion, macro, index, false);
        }
        break;
    }
}

static void take_statement(Expansion *expansion, Statement statement, LineShape shape) {
    const bool known = classify(expansion, &statement, shape);
    // A routine that ends a segment would ask to be included in itself.
    const bool ends_segment =
        statement.kind == KIND_EX || statement.kind == KIND_END || statement.kind == KIND_LTORG;
    const bool misplaced = ends_segment && expansion->emptying;
    if (ends_segment && !misplaced && statement.kind != KIND_LTORG) {
        empty_pool(expansion);
    }
    const int32_t index = add_statement(expansion, statement);
    Statement *added = statement_at(expansion, index);
    if (misplaced) {
        report_error(expansion->assembly, added, added->operation.start,
                     "a routine for CALL or INCLD cannot hold this");
        added->kind = KIND_REMARK;
    } else if (!known) {
        refuse_operation(expansion->assembly, added);
    }
    remark_on_shape(expansion, added, shape);
    if (added->operation.length > 0 && added->kind != KIND_REMARK && added->kind < KIND_SFX) {
        expansion->last = index;
    }
    take_operands(expansion, index);
    act_on(expansion, index);
}

// What follows END stays in the hopper, behind the program, unless it is nothing but remarks.
static void keep_data_lines(Expansion *expansion, const char *file, char *const *lines,
                            size_t first, size_t count) {
    size_t end = first;
    for (size_t i = first; i < count; i++) {
        const char start = lines[i][strspn(lines[i], " \t")];
        end = start != '\0' && (start != '*' || end > first) ? i + 1 : end;
    }
    for (size_t i = first; i < end; i++) {
        Statement data = blank_statement(lines[i], file, i + 1, NONE);
        data.kind = KIND_DATA;
        add_statement(expansion, data);
    }
}

void expand_lines(Assembly *assembly, const char *file, char *const *lines, size_t count) {
    Expansion expansion = {.assembly = assembly, .last = NONE};
    size_t next = 0;
    for (; next < count && !expansion.ended; next++) {
        Statement statement = blank_statement(lines[next], file, next + 1, NONE);
        const LineShape shape = split_line(assembly, &statement);
        take_statement(&expansion, statement, shape);
    }
    if (!expansion.ended) {
        Statement end = blank_statement("", file, count, NONE);
        compose_line(assembly, &end, "", "END", "");
        end.is_supplied = true;
        take_statement(&expansion, end, (LineShape){0});
    }
    keep_data_lines(&expansion, file, lines, next, count);
    free(expansion.pool.literals.items);
    free(expansion.routines.items);
}

// Finds the fields of a line: by IBM's columns where it keeps to them, and otherwise by its words.
#include "asm/assembly.h"

#include <ctype.h>
#include <string.h>

enum { SEQUENCE_WIDTH = 5, MACHINE_OP_COLUMN = 19, GLOBAL_COLUMN = 12, INDENTED = 8 };

static const char blanks[] = " \t";

static const struct {
    const char *name;
    Kind kind;
} directives[] = {
    {"DCW", KIND_DCW},
    {"DC", KIND_DC},
    {"DSA", KIND_DSA},
    {"DS", KIND_DS},
    {"DA", KIND_DA},
    {"EQU", KIND_EQU},
    {"ORG", KIND_ORG},
    {"LTORG", KIND_LTORG},
    {"LORG", KIND_LTORG},
    {"EX", KIND_EX},
    {"XFR", KIND_XFR},
    {"END", KIND_END},
    {"SFX", KIND_SFX},
    {"JOB", KIND_JOB},
    {"CTL", KIND_CTL},
    {"CHAIN", KIND_CHAIN},
    {"CALL", KIND_CALL},
    {"INCLD", KIND_INCLD},
    {"ENT", KIND_ENT},
    // The librarian's, which have no effect on a program.
    {"HEADR", KIND_REMARK},
    {"DELET", KIND_REMARK},
    {"INSER", KIND_REMARK},
    {"PRINT", KIND_REMARK},
    {"PUNCH", KIND_REMARK},
};

bool kind_named(const char *name, Kind *kind) {
    for (size_t i = 0; i < COUNT_OF(directives); i++) {
        if (name[0] == directives[i].name[0] && strcmp(name, directives[i].name) == 0) {
            *kind = directives[i].kind;
            return true;
        }
    }
    *kind = KIND_INSTRUCTION;
    return mnemonic_named(name) != NULL;
}

void suggest_operation(Suggestion *suggestion) {
    for (size_t i = 0; i < COUNT_OF(directives); i++) {
        consider(suggestion, directives[i].name);
    }
    for (size_t i = 0; i < mnemonic_count; i++) {
        consider(suggestion, mnemonics[i].name);
    }
}

// Labels within macros begin with a lozenge.
bool is_label_character(char c) {
    return isalnum((unsigned char)c) || c == '_' || c == '$' || c == ')' || c == '.' || c == '!';
}

static Span span_of(size_t start, size_t length) {
    return (Span){(uint16_t)start, (uint16_t)length};
}

static Span word_from(const char *text, size_t offset) {
    offset += strspn(text + offset, blanks);
    return span_of(offset, strcspn(text + offset, blanks));
}

static size_t end_of(Span span) {
    return (size_t)span.start + span.length;
}

// Whether columns `first` to `last` are blank, those past the end included.
static bool are_blank(const char *text, size_t length, size_t first, size_t last) {
    return first > length ||
           strspn(text + first - 1, " ") >= (last < length ? last : length) - first + 1;
}

static size_t sequence_width(const char *text, size_t length) {
    const size_t numeric = strspn(text, "0123456789 ");
    const bool numbered = numeric >= SEQUENCE_WIDTH || (numeric == length && length > 0) ||
                          (numeric == SEQUENCE_WIDTH - 1 && isdigit((unsigned char)text[0]) &&
                           isdigit((unsigned char)text[3]));
    return !numbered ? 0 : length < SEQUENCE_WIDTH ? length : SEQUENCE_WIDTH;
}

static bool is_remark(const char *text) {
    return text[0] == '\0' || text[0] == ';' ||
           (text[0] == '*' && (text[1] == '\0' || strchr("+-&,", text[1]) == NULL));
}

static void set_rest(Statement *statement, size_t start) {
    statement->rest = span_of(start, strlen(statement->text) - start);
}

// A remark needs two blanks before it, so text that starts in column 22 is an operand out of place,
// unless it reads like a sentence.
static void find_operands_in_columns(Statement *statement, size_t length, LineShape *shape) {
    const char *text = statement->text;
    set_rest(statement, length);
    if (!are_blank(text, length, OPERAND_COLUMN, OPERAND_COLUMN)) {
        set_rest(statement, OPERAND_COLUMN - 1);
    } else if (!are_blank(text, length, OPERAND_COLUMN + 1, OPERAND_COLUMN + 1) &&
               !is_remark(text + OPERAND_COLUMN)) {
        const char *after =
            text + OPERAND_COLUMN +
            strspn(text + OPERAND_COLUMN, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
        if (after[0] != ' ' || !isalpha((unsigned char)after[1])) {
            set_rest(statement, OPERAND_COLUMN);
            *shape = (LineShape){true, false, statement->operation.length < 5 ? "operands" : NULL,
                                 OPERAND_COLUMN, OPERAND_COLUMN};
        }
    }
}

static bool split_by_columns(Statement *statement, size_t length, LineShape *shape) {
    const char *text = statement->text;
    if (sequence_width(text, length) < SEQUENCE_WIDTH || length < OPERATION_COLUMN ||
        memchr(text, '\t', length < OPERAND_COLUMN ? length : OPERAND_COLUMN) != NULL) {
        return false;
    }
    Span label = are_blank(text, length, LABEL_COLUMN, LABEL_COLUMN + 1)
                     ? span_of(LABEL_COLUMN - 1, 0)
                     : word_from(text, LABEL_COLUMN - 1);
    // Van Snyder's assembler marks a global label with an asterisk, which means nothing here.
    const bool global = text[GLOBAL_COLUMN - 1] == '*' && end_of(label) <= GLOBAL_COLUMN;
    label.length = (uint16_t)(label.length - (global && end_of(label) == GLOBAL_COLUMN));
    const bool machine_op = are_blank(text, length, OPERATION_COLUMN, MACHINE_OP_COLUMN - 1) &&
                            !are_blank(text, length, MACHINE_OP_COLUMN, MACHINE_OP_COLUMN);
    Span operation = span_of(machine_op ? MACHINE_OP_COLUMN - 1 : OPERATION_COLUMN - 1, 0);
    while (end_of(operation) < OPERAND_COLUMN - 1 && end_of(operation) < length &&
           text[end_of(operation)] != ' ') {
        operation.length++;
    }
    if (end_of(label) >= OPERATION_COLUMN - 1 ||
        !are_blank(text, length, (global ? GLOBAL_COLUMN : end_of(label)) + 1,
                   OPERATION_COLUMN - 1) ||
        (end_of(operation) < OPERAND_COLUMN - 1 &&
         !are_blank(text, length, end_of(operation) + 1, OPERAND_COLUMN - 1))) {
        return false;
    }
    statement->label = label;
    statement->names_first = label.start == LABEL_COLUMN;
    statement->operation = operation;
    shape->in_columns = true;
    find_operands_in_columns(statement, length, shape);
    return true;
}

static bool is_operation(Assembly *assembly, const Statement *statement, Span word) {
    Kind kind = KIND_REMARK;
    const Phrase name = span_word(statement, word);
    return word.length > 0 &&
           (kind_named(name.text, &kind) || find_macro(assembly, name.text, false) != NULL);
}

static bool looks_like_name(const char *text) {
    return isalpha((unsigned char)text[0]) || text[0] == ')';
}

static bool starts_with_label(Assembly *assembly, const Statement *statement, Span first,
                              Span second, LineShape *shape) {
    const bool at_left =
        first.start < INDENTED && memchr(statement->text, '\t', first.start) == NULL;
    const bool has_third =
        !is_remark(span_text(statement, word_from(statement->text, end_of(second))));
    // Asking whether a word is a macro means looking for files, so the plain cases come first.
    if (span_text(statement, first)[first.length - 1] == ':') {
        return true;
    }
    if (!at_left && is_operation(assembly, statement, first)) {
        return false;
    }
    const bool second_is_operation = is_operation(assembly, statement, second);
    if (second_is_operation && at_left && has_third &&
        (first.start == 0 || first.start == LABEL_COLUMN - 1)) {
        return true;
    }
    if (!is_operation(assembly, statement, first)) {
        return second_is_operation || (at_left && looks_like_name(span_text(statement, first)));
    }
    // As in "A B", or "END H END".
    const bool in_label_place = first.start == 0 || first.start == LABEL_COLUMN - 1;
    shape->is_ambiguous = second_is_operation && at_left && has_third != in_label_place &&
                          first.start != LABEL_COLUMN - 1 &&
                          (has_third || statement->text[end_of(first)] != '\t');
    return second_is_operation && at_left && in_label_place;
}

static void note_if_one_off(LineShape *shape, Span span, unsigned column, const char *field) {
    if (shape->off_field == NULL && span.length > 0 &&
        (span.start == column || span.start + 2U == column)) {
        *shape = (LineShape){false, shape->is_ambiguous, field, span.start, column};
    }
}

static void split_by_words(Assembly *assembly, Statement *statement, size_t skipped,
                           LineShape *shape) {
    const char *text = statement->text;
    Span word = word_from(text, skipped);
    if (starts_with_label(assembly, statement, word, word_from(text, end_of(word)), shape)) {
        statement->label =
            span_of(word.start, word.length - (size_t)(text[end_of(word) - 1] == ':'));
        word = word_from(text, end_of(word));
    }
    if (looks_like_name(text + word.start)) {
        statement->operation = word;
        word = word_from(text, end_of(word));
    }
    const bool tabbed = strchr(text, '\t') != NULL;
    const bool near_columns = !tabbed && statement->operation.start + 2 >= OPERATION_COLUMN &&
                              statement->operation.start <= OPERATION_COLUMN;
    const bool lone_star = text[word.start] == '*' && (word.length == 1) &&
                           !isalpha((unsigned char)text[word_from(text, word.start + 1U).start]);
    const bool remark = (is_remark(text + word.start) && !lone_star) ||
                        (near_columns && word.start > OPERAND_COLUMN + 1);
    set_rest(statement, remark ? strlen(text) : word.start);
    if (!tabbed) {
        note_if_one_off(shape, statement->operation, OPERATION_COLUMN, "operation");
        note_if_one_off(shape, near_columns ? statement->label : span_of(0, 0), LABEL_COLUMN,
                        "label");
        note_if_one_off(shape, near_columns ? statement->rest : span_of(0, 0), OPERAND_COLUMN,
                        "operands");
    }
}

LineShape split_line(Assembly *assembly, Statement *statement) {
    const char *text = statement->text;
    const size_t length = strlen(text);
    const size_t skipped = sequence_width(text, length);
    const size_t first = skipped + strspn(text + skipped, blanks);
    LineShape shape = {0};
    statement->label = statement->operation = span_of(0, 0);
    set_rest(statement, length);
    const bool starred = (length >= LABEL_COLUMN && text[LABEL_COLUMN - 1] == '*' &&
                          (first >= LABEL_COLUMN - 1 || isdigit((unsigned char)text[0]))) ||
                         (text[first] == '*' && first < OPERAND_COLUMN - 1);
    if (!starred && text[first] != '\0' && text[first] != ';' &&
        !split_by_columns(statement, length, &shape)) {
        split_by_words(assembly, statement, skipped, &shape);
    }
    return shape;
}

// How a whole source uses IBM's columns. One line often cannot say whether it is a card that has
// slipped sideways or a line of free words, and its neighbours can.
#include "asm/assembly.h"

#include "base/minmax.h"
#include "media/lines.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { SHIFT_MAX = 60, NEAR_MISS = 4, FAR_REMARK = 32 };

// Whether columns 16 to 20 would hold one of the assembler's own operations, if `field` were there.
static bool fills_operation_field(const char *field) {
    const size_t length = strcspn(field, " ");
    const size_t width = strnlen(field, OPERATION_WIDTH);
    Kind kind = KIND_REMARK;
    return length > 0 && length + strspn(field + length, " ") >= width &&
           kind_named(capitals(field, MIN(length, width)).text, &kind);
}

// Where the operation is among the first three words, or NONE. The last wins, since a label may
// have an operation's name.
static int operation_offset(const char *line) {
    int found = NONE;
    const char *word = line + strspn(line, " ");
    for (int i = 0; i < 3 && *word != '\0' && *word != '*'; i++) {
        const bool is_operand = found != NONE && word - line <= found + OPERATION_WIDTH;
        if (!is_operand && fills_operation_field(word)) {
            found = (int)(word - line);
        } else if (found != NONE) {
            break;
        }
        word += strcspn(word, " ");
        word += strspn(word, " ");
    }
    return found;
}

bool is_card_of_source(const char *line) {
    return operation_offset(line) == OPERATION_COLUMN - 1 && keeps_to_columns(line);
}

static bool is_comment(const char *line) {
    const char first = line[strspn(line, "0123456789 \t")];
    return first == '\0' || first == '*' || first == ';' ||
           (strlen(line) > MARGIN_WIDTH && line[MARGIN_WIDTH] == '*');
}

// An editor may have put tabs for runs of a card's blanks. Returns NULL for any other line.
static char *card_without_tabs(const char *line) {
    if (strchr(line, '\t') == NULL || strchr(line, ' ') == NULL) {
        return NULL;
    }
    char *card = allocate(TAB_WIDTH * strlen(line) + 1);
    size_t length = 0;
    size_t first_tab = SIZE_MAX;
    for (const char *at = line; *at != '\0'; at++) {
        if (*at == '\t' && first_tab == SIZE_MAX) {
            first_tab = length;
        }
        do {
            card[length++] = (char)(*at == '\t' ? ' ' : *at);
        } while (*at == '\t' && length % TAB_WIDTH != 0);
    }
    if (first_tab < OPERATION_COLUMN && length <= LINE_BYTES_MAX &&
        operation_offset(card) == OPERATION_COLUMN - 1) {
        const size_t operands = strnlen(card, OPERAND_COLUMN - 1);
        const size_t next = operands + strspn(card + operands, " ");
        if (next == operands || next == length || next >= FAR_REMARK) {
            return card;
        }
    }
    free(card);
    return NULL;
}

// What the statements whose operation is at one offset say about it.
typedef struct Votes {
    size_t operations;
    size_t operands;    // five columns on, as on a card
    size_t near_misses; // fields of other widths, as in a table of the writer's own
    size_t labels;      // ten columns before
} Votes;

static void vote(Votes *votes, const char *line, size_t offset) {
    enum { LABEL_WIDTH = OPERATION_COLUMN - LABEL_COLUMN };
    const char *operands = line + offset + strnlen(line + offset, OPERATION_WIDTH);
    const size_t gap = strspn(operands, " ");
    votes->operations++;
    if (operands[gap] != '\0' && operands[gap] != '*') {
        votes->operands += gap == 0;
        votes->near_misses += gap > 0 && gap <= NEAR_MISS;
    }
    const size_t indent = strspn(line, "0123456789 ");
    votes->near_misses += indent < offset && offset - indent < LABEL_WIDTH - 1;
    votes->labels += offset >= LABEL_WIDTH && line[offset - LABEL_WIDTH] != ' ';
}

static bool has_identification(const char *line) {
    const size_t length = strlen(line);
    return length > LAST_COLUMN && length <= CARD_COLUMNS && line[LAST_COLUMN - 1] == ' ' &&
           line[LAST_COLUMN + strspn(line + LAST_COLUMN, " ")] != '\0';
}

Columns survey_columns(char *const *lines, size_t count) {
    Votes votes[OPERATION_COLUMN + SHIFT_MAX] = {0};
    size_t statements = 0;
    size_t identified = 0;
    Columns columns = {.lines = lines, .count = count};
    for (size_t i = 0; i < count; i++) {
        if (is_comment(lines[i])) {
            continue;
        }
        char *card = card_without_tabs(lines[i]);
        const char *line = card != NULL ? card : lines[i];
        const int offset = operation_offset(line);
        // What follows END is data, and SPS has other columns.
        const bool is_last = offset != NONE && (strncasecmp(line + offset, "END ", 4) == 0 ||
                                                strncasecmp(line + offset, "ENT  SPS", 8) == 0);
        // Macro calls, fields and machine op codes have no say.
        statements += offset != NONE || strspn(line, " ") < MARGIN_WIDTH ||
                      strchr(line, '\t') != NULL || !keeps_to_columns(line);
        columns.has_flush_labels |= isalpha((unsigned char)line[0]) != 0;
        identified += has_identification(line);
        columns.has_card_labels |=
            offset > MARGIN_WIDTH && strspn(line, "0123456789 ") == MARGIN_WIDTH;
        if (offset != NONE && (size_t)offset < COUNT_OF(votes)) {
            vote(&votes[offset], line, (size_t)offset);
        }
        free(card);
        if (is_last) {
            break;
        }
    }
    for (int shift = -MARGIN_WIDTH; shift <= SHIFT_MAX; shift++) {
        const Votes *these = &votes[OPERATION_COLUMN - 1 + shift];
        if (2 * these->operations > statements &&
            (shift == 0 || (these->operands > 0 && these->near_misses == 0))) {
            columns.are_kept = true;
            columns.shift = shift;
            columns.has_card_labels = these->labels > 0;
        }
    }
    columns.has_identification = columns.are_kept && 2 * identified > statements;
    return columns;
}

// A line that is a whole card as it stands has not been moved with the rest.
static int shift_of(const Columns *columns, const char *line) {
    if (columns->shift == 0 || line[0] == '\0' ||
        (is_card_of_source(line) && strlen(line) >= OPERAND_COLUMN &&
         line[OPERAND_COLUMN - 1] != ' ')) {
        return 0;
    }
    if (columns->shift > 0) {
        if (strspn(line, " ") >= (size_t)columns->shift) {
            return columns->shift;
        }
        return 0;
    }
    return strchr(line, '\t') == NULL ? columns->shift : 0;
}

void align_line(Assembly *assembly, const Columns *columns, Statement *statement) {
    const char *text = statement->text;
    char *card = card_without_tabs(text);
    const int shift = card == NULL ? shift_of(columns, text) : 0;
    if (card != NULL) {
        text = keep_string(assembly, card);
    } else if (shift >= 0) {
        text += shift;
    } else {
        text = keep_string(assembly, format_string("%*s%s", -shift, "", text));
    }
    statement->shift = (int8_t)shift;
    const size_t length = strlen(text);
    if (columns->has_identification && length > LAST_COLUMN && length <= CARD_COLUMNS &&
        text[LAST_COLUMN - 1] != ' ') {
        text = keep_string(assembly, copy_prefix(text, LAST_COLUMN));
    }
    statement->text = text;
}

static void gather_names(Columns *columns, const char *line) {
    const int column = OPERATION_COLUMN + shift_of(columns, line);
    if (is_comment(line) || strlen(line) < (size_t)column) {
        return;
    }
    const char *at = line + column - 1;
    // An operation that has slipped to the right is still no operand.
    const size_t slip = strspn(at, " ");
    const size_t word = strcspn(at + slip, " ");
    Kind kind = KIND_REMARK;
    if (slip < OPERATION_WIDTH && kind_named(capitals(at + slip, word).text, &kind)) {
        at += slip + word;
    } else {
        at += MIN(strcspn(at, " "), (size_t)OPERATION_WIDTH);
    }
    at += strspn(at, " ") <= OPERATION_WIDTH ? strspn(at, " ") : 0;
    while (*at != '\0' && strncmp(at, "  ", 2) != 0) {
        const size_t length = label_length(at, SIZE_MAX);
        if (length > 0 && length <= LABEL_LENGTH_MAX && !isdigit((unsigned char)*at)) {
            memcpy(APPEND(columns->names).text, capitals(at, length).text, length + 1);
        }
        at += length > 0 ? length : 1;
    }
}

bool is_mentioned(Columns *columns, const char *name) {
    if (columns->names.count == 0) {
        APPEND(columns->names) = (Name){""};
        for (size_t i = 0; i < columns->count; i++) {
            gather_names(columns, columns->lines[i]);
        }
        qsort(columns->names.items, columns->names.count, sizeof(Name), compare_names);
    }
    return name[0] != '\0' && bsearch(name, columns->names.items, columns->names.count,
                                      sizeof(Name), compare_names) != NULL;
}

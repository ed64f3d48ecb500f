// Where each operand of a statement begins and ends.
#include "asm/assembly.h"

#include <ctype.h>
#include <string.h>

// The second of each pair is FORTRAN's name for the same holes.

bool is_quote(char c) {
    return c == '@' || c == '\'';
}

bool is_plus(char c) {
    return c == '&' || c == '+';
}

bool is_number_sign(char c) {
    return c == '#' || c == '=';
}

static bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\0';
}

static bool ends_operands(const char *after) {
    return after[0] == '\0' || after[0] == '\t' || (after[0] == ' ' && is_blank(after[1]));
}

// Text may contain its own quote. IBM's rule is that it ends at the card's last one; where that
// makes no sense, the last must belong to a remark. Returns NULL if there is no closing quote.
static const char *closing_quote(const Statement *statement, const char *open, bool comma_ends) {
    const char *card_end = statement->text + strnlen(statement->text, LAST_COLUMN);
    const char *first = NULL;
    const char *last = NULL;
    for (const char *at = open[1] != '\0' ? open + 2 : open + 1;
         *at != '\0' && (at < card_end || last == NULL); at++) {
        if (*at != *open) {
            continue;
        }
        if (comma_ends && at[1] == ',' && (at[2] != ' ' || !is_blank(at[3])) && at[2] != '\0' &&
            (at[2] != *open || strchr(at + 3, *open) != NULL)) {
            return at;
        }
        first = first == NULL && is_blank(at[1]) ? at : first;
        last = at;
    }
    return first != NULL && !ends_operands(last + 1) && last + 1 != card_end && last[1] != ','
               ? first
               : last;
}

static Span span_to_delimiter(const Statement *statement, unsigned offset, bool comma_ends) {
    const char *start = statement->text + offset;
    const char *at = start + (is_plus(start[0]) && is_quote(start[1]));
    if (is_quote(*at)) {
        const char *close = closing_quote(statement, at, comma_ends);
        at = close != NULL ? close + 1 : at + strlen(at);
        if (at == statement->text + LAST_COLUMN) {
            return (Span){(uint16_t)offset, (uint16_t)(at - start)};
        }
    }
    return (Span){(uint16_t)offset, (uint16_t)(at + strcspn(at, ", \t") - start)};
}

// Under processing overlap a unit address begins with the quote character.
static bool is_overlapped_unit(const char *text) {
    return text[0] == '@' && isalpha((unsigned char)text[1]) && isdigit((unsigned char)text[2]) &&
           text[3] == ',' && strchr(text + 4, '@') == NULL;
}

Span operand_at(const Statement *statement, unsigned offset) {
    return is_overlapped_unit(statement->text + offset)
               ? (Span){(uint16_t)offset, ADDRESS_LENGTH}
               : span_to_delimiter(statement, offset, true);
}

Span constant_at(const Statement *statement, unsigned offset) {
    return span_to_delimiter(statement, offset, false);
}

bool skip_comma(const Statement *statement, unsigned *offset) {
    const char *at = statement->text + *offset;
    if (*at != ',') {
        return false;
    }
    *offset += at[1] == ' ' && !is_blank(at[2]) ? 2 : 1;
    return true;
}

// How many operands come before a d-character.
static unsigned addresses_of(const Statement *statement) {
    const Mnemonic *mnemonic = &statement->mnemonic;
    if (mnemonic->d != D_OPERAND) {
        return mnemonic->unit != NULL && strlen(mnemonic->unit) == ADDRESS_LENGTH ? 1 : 2;
    }
    if (mnemonic->op == 'F' || mnemonic->op == 'K') {
        // CC and SS take an address too, if one is given.
        const Span first = operand_at(statement, statement->rest.start);
        return first.length > 0 && statement->text[first.start + first.length] == ',';
    }
    return mnemonic->op == 'U' || strcmp(mnemonic->lengths, "5") == 0 ||
                   mnemonic->lengths[0] == '\0'
               ? 1
               : 2;
}

static void take_d(Assembly *assembly, Statement *statement, unsigned offset) {
    const char *at = statement->text + offset;
    const char *after = at;
    if (!is_blank(*at)) {
        utf8_next(&after);
    }
    if (statement->mnemonic.d > D_OPERAND) {
        report_error(assembly, statement, offset, "%s has no place for another operand",
                     statement->mnemonic.name);
    } else if (!is_blank(*after)) {
        report_error(assembly, statement, offset, "a d-character is one character, written bare");
    }
    statement->d = (int16_t)offset;
}

// Whether what follows the operands, from `offset`, is more like another operand than a remark.
static bool is_stray_operand(const Statement *statement, unsigned offset) {
    const char *gap = statement->text + offset;
    const size_t width = strspn(gap, " \t");
    const char *word = gap + width;
    const size_t length = strcspn(word, " \t");
    if (length == 0 || offset + width >= statement->rest.start + statement->rest.length) {
        return false;
    }
    const bool alone = word[length + strspn(word + length, " \t")] == '\0';
    return *word == ',' ||
           (alone && ((width == 1 && *gap == ' ') || strspn(word, "0123456789") == length));
}

// What assembles, as it does for IBM, but is seldom what was meant.
static void warn_of_slips(Assembly *assembly, Statement *statement, unsigned offset) {
    const Mnemonic *mnemonic = &statement->mnemonic;
    const bool has_operands = statement->rest.length > 0;
    const bool is_device_order = mnemonic->op == 'F' || mnemonic->op == 'K';
    const bool ignores_d = mnemonic->d == D_NONE && mnemonic->op != '\0' &&
                           strchr("AS?!@%CZEDYP,)/#QH", mnemonic->op) != NULL;
    const bool is_plain_move = mnemonic->d == D_NONE && mnemonic->unit == NULL &&
                               (mnemonic->op == 'M' || mnemonic->op == 'L') &&
                               strchr("%(@", statement->text[statement->rest.start]) == NULL;
    if (has_operands && statement->d == NONE && is_stray_operand(statement, offset)) {
        report_warning(assembly, statement,
                       offset + (unsigned)strspn(statement->text + offset, " \t"),
                       "this is taken as a remark; if it is an operand, join it on with a comma "
                       "and no blanks");
    } else if (mnemonic->d == D_OPERAND && statement->d == NONE &&
               (is_device_order || statement->operand_count == 2)) {
        report_warning(assembly, statement, statement->operation.start,
                       "%s has no d-character here%s", mnemonic->name,
                       is_device_order ? "" : "; for a blank, end with a comma");
    } else if (statement->d != NONE && (ignores_d || is_plain_move) &&
               statement->text[statement->d] > ' ' &&
               !(is_plain_move && strchr("ABab", statement->text[statement->d]) != NULL)) {
        report_warning(assembly, statement, (unsigned)statement->d,
                       "%s takes two addresses, and ignores this d-character", mnemonic->name);
    }
}

void split_operands(Assembly *assembly, Statement *statement) {
    const unsigned addresses = addresses_of(statement);
    unsigned offset = statement->rest.start;
    bool more = statement->rest.length > 0;
    while (more && statement->operand_count < addresses) {
        const Span span = operand_at(statement, offset);
        offset += span.length;
        more = skip_comma(statement, &offset);
        if (span.length > 0 || more) {
            statement->operands[statement->operand_count++] = (Operand){span, NONE};
        }
    }
    // BIN, CC and their kin always have a d-character, if only a blank.
    const bool always =
        statement->mnemonic.d == D_OPERAND && addresses < 2 && statement->rest.length > 0;
    if (more || always) {
        take_d(assembly, statement, offset);
    }
    if (statement->caller == NONE && !statement->is_faulty) {
        warn_of_slips(assembly, statement, offset);
    }
}

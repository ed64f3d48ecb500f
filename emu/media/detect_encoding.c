#include "media/detect_encoding.h"

#include <string.h>
#include <strings.h>

#define ONLY_NEW "{}|~"
#define AMBIGUOUS "'\"(=+"
#define FORTRAN "(=+"
#define BUSINESS "%#@&"
#define ONLY_VDC "trvsqg"
#define OUR_BOOTSTRAP ",008015,040047B040"

enum { INSTRUCTION_MAX = 8 };

// This is twice the length of IBM's FORTRAN, and keeps a huge file quick to read.
enum { PROGRAM_CARDS_MAX = 5000 };

void evidence_add_line(Evidence *evidence, const char *line) {
    const uint64_t brackets = evidence->count['('];
    for (const unsigned char *at = (const unsigned char *)line; *at != '\0'; at++) {
        // Blanks and digits are alike in every spelling, and counting a run of one letter is slow.
        if (*at > ' ' && *at < 128 && (*at < '0' || *at > '9')) {
            evidence->count[*at]++;
        }
    }
    // A FORTRAN program that prints has a FORMAT near its start.
    if (brackets < 1000 && evidence->count['('] > brackets) {
        const char *format = strcasestr(line, "FORMAT");
        evidence->has_format |= format != NULL && format[6 + strspn(format + 6, " ")] == '(';
    }
}

static bool is_instruction_in(Spelling spelling, const char *field) {
    const Alphabet alphabet = alphabet_of(spelling);
    Char text[INSTRUCTION_MAX];
    const size_t length = strlen(field);
    if (length > INSTRUCTION_MAX) {
        return false;
    }
    for (size_t i = 0; i < length; i++) {
        text[i] = alphabet.ascii[(unsigned char)field[i]];
        if (text[i] == NOT_A_CHARACTER) {
            return false;
        }
    }
    return is_addressed_instruction(text, length);
}

// An address from 1000 to 1099 begins with a record mark, and so does the tens place of many that
// are indexed. Old spells it ', which in new is no digit. DON'T would pass too, but for its
// letters.
static Spelling instruction_spelling(const char *field) {
    if (strpbrk(field, "'(=") == NULL || strpbrk(field, "0123456789") == NULL) {
        return SPELLING_AUTO;
    }
    const bool old = is_instruction_in(SPELLING_OLD, field);
    if (old == is_instruction_in(SPELLING_NEW, field)) {
        return SPELLING_AUTO;
    }
    return old ? SPELLING_OLD : SPELLING_NEW;
}

// A group mark or record mark stands alone or ends a record, while quotation marks come in pairs.
static bool ends_in_old_mark(const char *field) {
    size_t length = strlen(field);
    while (length > 1 && field[length - 1] == ' ') {
        length--;
    }
    const char *last = field + length - 1;
    return (*last == '"' || *last == '\'') && strchr(field, *last) == last;
}

static void add_field(ProgramEvidence *program, const char *field, ColumnUse use) {
    if (program->proved == SPELLING_AUTO && strpbrk(field, ONLY_NEW) != NULL) {
        program->proved = SPELLING_NEW;
    }
    const Spelling spelling = instruction_spelling(field);
    if (use == COLUMN_EXECUTED && program->proved == SPELLING_AUTO) {
        program->proved = spelling;
    }
    program->old_instructions += spelling == SPELLING_OLD;
    program->new_instructions += spelling == SPELLING_NEW;
    program->old_marks |= ends_in_old_mark(field);
}

static void add_fields(ProgramEvidence *program, const TracedCard *card) {
    for (unsigned first = 1, end = 2; first <= CARD_COLUMNS; first = end++) {
        while (end <= CARD_COLUMNS && card->use[end] == card->use[first] &&
               !card->starts_field[end]) {
            end++;
        }
        if (card->use[first] != COLUMN_UNUSED) {
            char field[CARD_COLUMNS + 1];
            memcpy(field, &card->letter[first], end - first);
            field[end - first] = '\0';
            add_field(program, field, card->use[first]);
        }
    }
}

static bool add_program_card(ProgramEvidence *program, const char *line) {
    TracedCard card;
    if (!loader_trace_card(&program->trace, line, &card)) {
        return false;
    }
    if (program->cards++ == 0) {
        program->ours = strncasecmp(line, OUR_BOOTSTRAP, strlen(OUR_BOOTSTRAP)) == 0;
    }
    for (unsigned column = 1; column <= CARD_COLUMNS; column++) {
        uint64_t *count = card.use[column] == COLUMN_UNUSED ? program->unused : program->count;
        count[(unsigned char)card.letter[column]]++;
    }
    if (strpbrk(line, AMBIGUOUS ONLY_NEW) != NULL) {
        add_fields(program, &card);
    }
    return true;
}

void evidence_add_card(Evidence *evidence, const char *line) {
    ProgramEvidence *program = &evidence->program;
    const bool following = program->proved == SPELLING_AUTO && program->cards < PROGRAM_CARDS_MAX;
    if (!following || !add_program_card(program, line)) {
        evidence_add_line(evidence, line);
    }
}

bool evidence_suggests_group_mark(const char *line) {
    if (strchr(line, '"') == NULL || strpbrk(line, ONLY_NEW) != NULL) {
        return false;
    }
    ProgramEvidence program = {0};
    return add_program_card(&program, line) && program.old_marks;
}

// The first of `letters` that has been counted, or NUL.
static char first_of(const uint64_t count[128], const char *letters) {
    while (*letters != '\0' && count[(unsigned char)*letters] == 0) {
        letters++;
    }
    return *letters;
}

static bool has_any(const uint64_t count[128], const char *letters) {
    return first_of(count, letters) != '\0';
}

static bool has_all(const uint64_t count[128], const char *letters) {
    while (*letters != '\0' && count[(unsigned char)*letters] > 0) {
        letters++;
    }
    return *letters == '\0';
}

static Verdict sure(Spelling spelling) {
    return (Verdict){.spelling = spelling};
}

// It is sure after all if none of the letters that are in doubt has been counted.
static Verdict thin(const uint64_t count[128], Spelling spelling) {
    const char letter = first_of(count, spelling == SPELLING_VDC ? ONLY_VDC : AMBIGUOUS);
    if (letter == '\0') {
        return sure(spelling);
    }
    return (Verdict){spelling, spelling == SPELLING_NEW ? SPELLING_OLD : SPELLING_NEW, letter};
}

static bool rules_out_vdc(const uint64_t count[128]) {
    return has_any(count, "abcdefhijklmnopuwxyz" AMBIGUOUS ONLY_NEW);
}

// VDC's few small letters stand among capitals, and it has no use for SIMH's punctuation.
static bool could_be_vdc(const uint64_t count[128]) {
    return has_any(count, ONLY_VDC) && !rules_out_vdc(count) &&
           has_any(count, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
}

static Spelling shown_by_program(const ProgramEvidence *program, Spelling likely) {
    // A deck that has % # @ or & is not in FORTRAN's spelling, which would explain ( = + and '.
    const bool business = has_any(program->count, BUSINESS);
    if (program->proved != SPELLING_AUTO) {
        return program->proved;
    }
    const bool fortran = !business && program->new_instructions > program->old_instructions;
    if (fortran && likely != SPELLING_OLD) {
        return SPELLING_NEW;
    }
    if (could_be_vdc(program->count)) {
        return SPELLING_VDC;
    }
    const bool group_mark = program->old_marks && program->count['"'] > 0;
    const bool record_mark = business && program->count['\''] > 0;
    // A program on one card was made by hand, and its text may be anything.
    if (program->old_instructions > 0 || (program->cards > 1 && (group_mark || record_mark))) {
        return SPELLING_OLD;
    }
    return SPELLING_AUTO;
}

// `count` has the letters of both the data and the program's text.
static Verdict weigh_text(const Evidence *evidence, const uint64_t count[128], Spelling likely) {
    if (count['"'] == 0 && evidence->has_format) {
        return sure(SPELLING_NEW);
    }
    if (likely == SPELLING_OLD) {
        // Text is full of = and +, while a word separator or a segment mark is rarely punched.
        const bool is_text = has_any(count, "=+") && !has_any(count, "\"" BUSINESS);
        return thin(count, is_text ? SPELLING_NEW : SPELLING_OLD);
    }
    // Our assembler punches " for a segment mark.
    if (evidence->program.ours && !has_any(count, "'" FORTRAN)) {
        return sure(SPELLING_NEW);
    }
    // Cards that use the whole character set would have { } | or ~ too, if they were new.
    if (has_all(count, AMBIGUOUS BUSINESS "^\\_")) {
        return thin(count, SPELLING_OLD);
    }
    if (has_any(count, FORTRAN) && count['"'] == 0) {
        return sure(SPELLING_NEW);
    }
    return thin(count, SPELLING_NEW);
}

Verdict evidence_verdict(const Evidence *evidence, Spelling likely) {
    const ProgramEvidence *program = &evidence->program;
    const Spelling shown = shown_by_program(program, likely);
    if (shown != SPELLING_AUTO) {
        const bool data_disagrees = (shown == SPELLING_OLD && has_any(evidence->count, ONLY_NEW)) ||
                                    (shown == SPELLING_VDC && rules_out_vdc(evidence->count));
        if (data_disagrees) {
            return thin(evidence->count, shown);
        }
        return sure(shown);
    }
    uint64_t count[128];
    for (size_t i = 0; i < 128; i++) {
        count[i] = evidence->count[i] + program->count[i];
    }
    if (has_any(count, ONLY_NEW) || has_any(program->unused, ONLY_NEW)) {
        return sure(SPELLING_NEW);
    }
    if (could_be_vdc(count)) {
        if (likely == SPELLING_VDC) {
            return sure(SPELLING_VDC);
        }
        return thin(count, SPELLING_VDC);
    }
    if (!has_any(count, AMBIGUOUS)) {
        // Remarks cannot change a program, so they simply follow the decks before them.
        const bool follows = likely == SPELLING_OLD && has_any(program->unused, AMBIGUOUS);
        return sure(follows ? SPELLING_OLD : SPELLING_AUTO);
    }
    if (program->old_marks || has_any(program->count, "'" FORTRAN)) {
        // We write ' ( = and + in the old spelling alone.
        const bool old = program->old_marks || program->ours || has_any(program->count, BUSINESS);
        return thin(program->count, old ? SPELLING_OLD : SPELLING_NEW);
    }
    return weigh_text(evidence, count, likely);
}

static uint64_t count_of(const Evidence *evidence, const char *letters) {
    uint64_t count = 0;
    for (const unsigned char *at = (const unsigned char *)letters; *at != '\0'; at++) {
        count += evidence->count[*at] + evidence->program.count[*at];
    }
    return count;
}

bool evidence_is_fortran(const Evidence *evidence) {
    return count_of(evidence, "'" FORTRAN) > count_of(evidence, BUSINESS);
}

// IBM's Symbolic Programming System, in two passes. The first lists the source with numbered notes
// beside its faults, and the second punches the program whatever they were.
#include "software/compiler.h"

#include <string.h>

// These count from 0. Note n is printed as its digit, n positions after NOTES_POSITION.
enum { COMMENT_COLUMN = 7, OPERATION_COLUMN = 13, NOTES_POSITION = 79, ADDRESSES_POSITION = 88 };

static void take_card(void *context, const Card *card) {
    Compilation *compilation = context;
    const CardText text = compilation_card_text(card);
    // People also start a comment in column 1, where SPS looks for a page number.
    const bool is_note = text.text[0] == '*';
    const bool is_comment = is_note || text.text[COMMENT_COLUMN] == '*';
    const char *operation = text.text + OPERATION_COLUMN;
    // A CTL card gives the size of core. This version has no use for one, and takes it for a
    // branch.
    const bool is_left_out = is_note || (!is_comment && strncmp(operation, "CTL", 3) == 0);
    if (compilation->ended || !is_left_out) {
        compilation_add_card(compilation, card, (unsigned long)compilation->info.cards + 1);
    }
    compilation->ended |= !is_comment && strncmp(operation, "END", 3) == 0;
}

static bool read_source(Compilation *compilation, Input *input, Problem *problem) {
    const CompileOptions *options = compilation->options;
    const DeckRequest request = {.spelling = options->spelling,
                                 .likely = options->likely,
                                 .notes = options->notes,
                                 .take = take_card,
                                 .context = compilation};
    return deck_read(input, &request, &compilation->info, problem) &&
           (compilation->ended ||
            FAIL(problem, "%s: has no END card; SPS needs one, with END in columns 14 to 16",
                 input->name));
}

static void read_listing(Compilation *compilation, const ListingLine *line) {
    // Notes 1 and 7, for a card out of sequence and an unlikely length, do no harm.
    static const char *const errors[] = {
        [2] = "the count in columns 6 and 7 is wrong (SPS note 2)",
        [3] = "the label is wrong (SPS note 3)",
        [4] = "there is no such operation (SPS note 4)",
        [5] = "the A operand is wrong (SPS note 5)",
        [6] = "the B operand is wrong (SPS note 6)",
        [8] = "there is no room for the label (SPS note 8)",
        [9] = "the END card is wrong (SPS note 9)",
    };
    if (line->card == NULL || strstr(line->text + NOTES_POSITION, "NOTES") != NULL) {
        return;
    }
    if (line->second_pass) {
        if (strstr(line->text + ADDRESSES_POSITION, "###") != NULL) {
            compilation_error(compilation, line->card->line,
                              "an operand's label is undefined, or is defined twice");
        }
        return;
    }
    for (size_t n = 0; n < COUNT_OF(errors); n++) {
        if (errors[n] != NULL && line->text[NOTES_POSITION + n] == (char)('0' + n)) {
            compilation_error(compilation, line->card->line, errors[n]);
        }
    }
}

const Compiler compiler_sps = {
    .title = "IBM's SPS",
    .editions = {{{SOFTWARE_SPS_1, SOFTWARE_SPS_2}, NULL}},
    .edition_count = 1,
    .core_needed = 8000,
    .halts = 3,
    .punches_deck = true,
    .read_source = read_source,
    .read_listing = read_listing,
};

// Card decks as files. docs/formats.md describes them.
#ifndef WORDMARK_MEDIA_DECK_H
#define WORDMARK_MEDIA_DECK_H

#include "machine/card.h"
#include "media/input.h"
#include "media/spelling.h"

typedef struct DeckRequest {
    Spelling spelling; // SPELLING_AUTO to go by the file
    Spelling likely;   // for when the file leaves it open: that of the decks before it
    bool to_load;      // LOAD will be pressed on this deck's first card
    const Notes *notes;
    void (*take)(void *context, const Card *card);
    void *context;
} DeckRequest;

typedef struct DeckInfo {
    Spelling spelling;     // SPELLING_AUTO if every spelling reads it alike
    bool fortran;          // it writes ( = + ' for % # & @
    unsigned long skipped; // empty lines before the first card
    uint64_t cards;
} DeckInfo;

// Gives each card to request->take. After a failure, those already given should be thrown away.
bool deck_read(Input *input, const DeckRequest *request, DeckInfo *info, Problem *problem);

bool deck_read_file(const char *path, const DeckRequest *request, DeckInfo *info, Problem *problem);

// A card from one line of text. A failure names the column.
bool card_from_text(Card *card, const char *text, Spelling spelling, Problem *problem);

enum { CARD_TEXT_MAX = 2 * CARD_COLUMNS + 2 };

// One line, with its newline and a NUL. A card with a punching that is no character is written as
// column binary, so no hole is lost. Returns the length.
size_t card_to_text(const Card *card, Spelling spelling, char out[CARD_TEXT_MAX]);

// "12-3-8", or "no holes".
typedef struct HolesName {
    char text[3 * CARD_ROWS];
} HolesName;

HolesName name_holes(Holes holes);

#endif

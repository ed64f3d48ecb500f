// wordmark cards show, which both programs have: only wordmark-draw can make its pictures.
#ifndef WORDMARK_CLI_SHOW_CARDS_H
#define WORDMARK_CLI_SHOW_CARDS_H

#include "cli/options.h"
#include "machine/card.h"

typedef bool DrawCards(const char *path, const Card *cards, size_t count, Problem *problem);

// With no `draw`, a request for a picture is handed over.
ExitStatus show_cards(int argc, char **argv, DrawCards *draw);

#endif

// A card with its holes, for a terminal. It draws the twelve rows with block characters, and can
// explain how each column's holes make its character.
#ifndef WORDMARK_MEDIA_CARD_PICTURE_H
#define WORDMARK_MEDIA_CARD_PICTURE_H

#include "machine/card.h"

#include <stdio.h>

// "12", "11", "0" ... "9", from the top.
const char *card_row_name(unsigned row);

void print_card_picture(FILE *out, const Card *card);

// What is worth saying about how these holes make a character. It may be empty.
const char *card_column_remark(Holes holes);

// Each punched column, from its holes to its bits in core.
void card_explain(FILE *out, const Card *card);

#endif

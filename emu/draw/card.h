// Draws a punched card in its true proportions: the manila stock with its printed digits, the
// holes, and along the top the characters that a keypunch would have printed. Everything is
// measured in inches and scaled to the width of the box.
#ifndef WORDMARK_DRAW_CARD_H
#define WORDMARK_DRAW_CARD_H

#include "draw/canvas.h"
#include "machine/card.h"

#define CARD_WIDTH_INCHES 7.375
#define CARD_HEIGHT_INCHES 3.25

// The card fills the width of `box`, from its top. `behind` shows through the holes.
void draw_card(Canvas *canvas, Box box, const Card *card, Colour behind);

// Returns the strip that a column, counted from 0, takes up on a card drawn in `box`.
Box card_column_box(Box box, unsigned column);

// Returns the part of that strip that has one hole in its middle. Row 0 is the top one.
Box card_cell_box(Box box, unsigned column, unsigned row);

#endif

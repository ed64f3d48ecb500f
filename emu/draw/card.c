#include "draw/card.h"

#include "base/words.h"
#include "draw/shapes.h"
#include "draw/text.h"
#include "media/spelling.h"

#include <math.h>
#include <string.h>

// These are in inches, as standardised in EIA RS-292.
static const double first_column = 0.251;
static const double column_pitch = 0.087;
static const double row_pitch = 0.25;
static const double hole_width = 0.055;
static const double hole_height = 0.125;

enum { MANILA = 0xF1E3BC, PRINTING = 0x9C8C66, RIBBON = 0x1E1E28 };

Box card_column_box(Box box, unsigned column) {
    const double inch = box.w / CARD_WIDTH_INCHES;
    return (Box){box.x + (first_column + column_pitch * (column - 0.5)) * inch, box.y,
                 column_pitch * inch, CARD_HEIGHT_INCHES * inch};
}

Box card_cell_box(Box box, unsigned column, unsigned row) {
    const double inch = box.w / CARD_WIDTH_INCHES;
    const Box strip = card_column_box(box, column);
    return (Box){strip.x, box.y + row_pitch * (row + 0.5) * inch, strip.w, row_pitch * inch};
}

static void draw_stock(Canvas *canvas, Box box, double inch) {
    const double radius = 0.125 * inch;
    const double right = box.x + box.w;
    const double bottom = box.y + CARD_HEIGHT_INCHES * inch;
    canvas_move_to(canvas, box.x, box.y + 0.3 * inch);
    canvas_line_to(canvas, box.x + 0.17 * inch, box.y);
    canvas_arc(canvas, right - radius, box.y + radius, radius, -M_PI_2, 0);
    canvas_arc(canvas, right - radius, bottom - radius, radius, 0, M_PI_2);
    canvas_arc(canvas, box.x + radius, bottom - radius, radius, M_PI_2, M_PI);
    canvas_set_colour(canvas, MANILA);
    canvas_fill(canvas);
}

// Returns a strip across the 80 columns, centred this many inches from the top.
static Box strip(Box box, double inches) {
    return (Box){card_column_box(box, 0).x, box.y + inches * box.w / CARD_WIDTH_INCHES, 0, 0};
}

static void draw_printing(Canvas *canvas, Box box, double inch) {
    char digits[CARD_COLUMNS + 1] = "";
    for (unsigned digit = 0; digit <= 9; digit++) {
        memset(digits, '0' + (int)digit, CARD_COLUMNS);
        draw_cells(canvas, strip(box, row_pitch * (3 + digit)), column_pitch * inch,
                   (Pen){FACE_MONO, 0.115 * inch, PRINTING, ALIGN_LEFT}, digits);
    }
    // The column numbers are too small to be more than a smudge on a small card.
    const unsigned every = inch >= 70 ? 1 : 10;
    for (unsigned column = every; column <= CARD_COLUMNS; column += every) {
        Box place =
            box_inset(card_column_box(box, column - 1), every == 1 ? 0.008 * inch : -inch, 0);
        place.y = strip(box, 3.15).y;
        place.h = 0;
        draw_text(canvas, place,
                  (Pen){FACE_PLAIN, (every == 1 ? 0.06 : 0.12) * inch, PRINTING, ALIGN_CENTRE},
                  phrase("%u", column).text);
    }
}

void draw_card(Canvas *canvas, Box box, const Card *card, Colour behind) {
    const double inch = box.w / CARD_WIDTH_INCHES;
    draw_stock(canvas, box, inch);
    draw_printing(canvas, box, inch);
    char line[CARD_COLUMNS + 1] = "";
    for (unsigned column = 0; column < CARD_COLUMNS; column++) {
        Char c = CH_BLANK;
        line[column] = spell(SPELLING_NEW, holes_to_char(card->column[column], &c) ? c : CH_BLANK);
        for (unsigned row = 0; row < CARD_ROWS; row++) {
            if ((card->column[column] & HOLE_12 >> row) != 0) {
                canvas_rectangle(canvas, box_inset(card_cell_box(box, column, row),
                                                   (column_pitch - hole_width) / 2 * inch,
                                                   (row_pitch - hole_height) / 2 * inch));
            }
        }
    }
    canvas_set_colour(canvas, behind);
    canvas_fill(canvas);
    draw_cells(canvas, strip(box, 0.095), column_pitch * inch,
               (Pen){FACE_MONO_BOLD, 0.15 * inch, RIBBON, ALIGN_LEFT}, line);
}

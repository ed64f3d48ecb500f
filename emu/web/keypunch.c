// The keypunch works on one line of a deck. A card with holes that make no character is a line of
// column binary, as it is in any text deck, so every punching can be typed, kept and read.
#include "draw/card.h"
#include "draw/shapes.h"
#include "explain/show.h"
#include "media/card_picture.h"
#include "web/canvas.h"
#include "web/exports.h"
#include "web/json.h"
#include "web/session.h"

#include <stdlib.h>
#include <string.h>

enum { HOLE_COLOUR = 0x23282D, CURSOR_COLOUR = 0x1560D4 };

static void keep_card(void *kept, const Card *card) {
    *(Card *)kept = *card;
}

static Spelling spelling_in_use(void) {
    return session.job->spelling == SPELLING_AUTO ? SPELLING_NEW : session.job->spelling;
}

static bool read_card(const char *line, Card *card, Problem *problem) {
    *card = (Card){{0}};
    if (strlen(line) <= CARD_COLUMNS) {
        return card_from_text(card, line, spelling_in_use(), problem);
    }
    const DeckRequest request = {.spelling = spelling_in_use(), .take = keep_card, .context = card};
    DeckInfo info;
    Input input;
    const bool read = input_from_memory(&input, "card.cbt", line, strlen(line), problem) &&
                      deck_read(&input, &request, &info, problem);
    input_close(&input);
    return read;
}

static const char *reply_with_card(const Card *card, const Problem *problem) {
    char line[CARD_BYTES_MAX];
    const size_t length = card_encode(card, DECK_TEXT, spelling_in_use(), false, line);
    json_object(NULL);
    json_bytes("line", line, length - 1);
    json_text("problem", problem->text);
    return json_reply();
}

const char *page_card_column(const char *line, unsigned column) {
    Card card;
    Problem problem;
    if (!read_card(line, &card, &problem)) {
        return json_reply_text(problem.text);
    }
    const Holes holes = card.column[column % CARD_COLUMNS];
    const char *remark = card_column_remark(holes);
    Char c = CH_BLANK;
    const Phrase punched =
        holes != 0 ? phrase("is punched %s", name_holes(holes).text) : phrase("has no holes");
    char *text = NULL;
    if (holes_to_char(holes, &c)) {
        text = format_string("Column %u %s. It reads as %s, with bits %s%s%s.", column + 1,
                             punched.text, character_phrase(c).text, lit_bits_phrase(c).text,
                             remark[0] != '\0' ? ": " : "", remark);
    } else {
        text = format_string("Column %u %s, which is %s.", column + 1, punched.text, remark);
    }
    json_text(NULL, text);
    free(text);
    return json_reply();
}

const char *page_card_type(const char *line, unsigned column, const char *character) {
    Card card;
    Card key;
    Problem problem = {""};
    if (read_card(line, &card, &problem)) {
        if (card_from_text(&key, character, spelling_in_use(), &problem)) {
            card.column[column % CARD_COLUMNS] = key.column[0];
        } else {
            describe_problem(&problem, "The 1401 has no %s.", name_rune_at(character).text);
        }
    }
    return reply_with_card(&card, &problem);
}

const char *page_card_toggle(const char *line, unsigned column, unsigned row) {
    Card card;
    Problem problem = {""};
    if (read_card(line, &card, &problem)) {
        card.column[column % CARD_COLUMNS] ^= (Holes)(HOLE_12 >> row % CARD_ROWS);
    }
    return reply_with_card(&card, &problem);
}

// The place is in widths of the card. Above the top row there is a column, but no row.
const char *page_card_hole_at(double x, double y) {
    const Box card = {0, 0, 1, 0};
    for (unsigned column = 0; column < CARD_COLUMNS; column++) {
        if (box_contains(card_column_box(card, column), x, y)) {
            json_object(NULL);
            json_number("column", column);
            for (unsigned row = 0; row < CARD_ROWS; row++) {
                if (box_contains(card_cell_box(card, column, row), x, y)) {
                    json_number("row", row);
                }
            }
            break;
        }
    }
    return json_reply();
}

void page_card_draw(const char *line, double width, int column, int row) {
    const Box box = {0, 0, width, 0};
    const double pen = width / 500;
    Card card;
    if (!read_card(line, &card, &(Problem){""})) {
        card = (Card){{0}};
    }
    draw_card(&page_canvas, box, &card, HOLE_COLOUR);
    if (column >= 0) {
        stroke_box(&page_canvas, card_column_box(box, (unsigned)column), 0, pen, CURSOR_COLOUR);
        stroke_box(&page_canvas, card_cell_box(box, (unsigned)column, (unsigned)row), 0, 2 * pen,
                   CURSOR_COLOUR);
    }
}

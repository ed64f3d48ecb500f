#include "media/card_picture.h"

#include "media/spelling.h"

const char *row_name(unsigned row) {
    static const char *const names[CARD_ROWS] = {"12", "11", "0", "1", "2", "3",
                                                 "4",  "5",  "6", "7", "8", "9"};
    return names[row];
}

static void print_edge(FILE *out, const char *left, const char *right) {
    fputs(left, out);
    for (unsigned column = 1; column < CARD_COLUMNS; column++) {
        fputs("─", out);
    }
    fputs(right, out);
}

void print_card_picture(FILE *out, const Card *card) {
    print_edge(out, "    ╭", "╮\n   ╱");
    for (unsigned column = 0; column < CARD_COLUMNS; column++) {
        Char c = CH_BLANK;
        fputc(holes_to_char(card->column[column], &c) ? spell(SPELLING_NEW, c) : ' ', out);
    }
    fputs("│\n", out);
    for (unsigned row = 0; row < CARD_ROWS; row++) {
        fprintf(out, "%2s │", row_name(row));
        for (unsigned column = 0; column < CARD_COLUMNS; column++) {
            fputs((card->column[column] & HOLE_12 >> row) != 0 ? "█" : row < 2 ? " " : "·", out);
        }
        fputs("│\n", out);
    }
    print_edge(out, "   └─", "┘\n    1");
    for (unsigned column = 10; column <= CARD_COLUMNS; column += 10) {
        fprintf(out, "%*u", column == 10 ? 9 : 10, column);
    }
    fputc('\n', out);
}

#include "media/card_picture.h"

#include "media/deck.h"

const char *card_row_name(unsigned row) {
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
        fprintf(out, "%2s │", card_row_name(row));
        for (unsigned column = 0; column < CARD_COLUMNS; column++) {
            const char *unpunched = row < 2 ? " " : "·";
            fputs((card->column[column] & HOLE_12 >> row) != 0 ? "█" : unpunched, out);
        }
        fputs("│\n", out);
    }
    print_edge(out, "   └─", "┘\n    1");
    for (unsigned column = 10; column <= CARD_COLUMNS; column += 10) {
        fprintf(out, "%*u", column == 10 ? 9 : 10, column);
    }
    fputc('\n', out);
}

const char *card_column_remark(Holes holes) {
    Char c = CH_BLANK;
    if (!holes_to_char(holes, &c)) {
        return "no character: reading it is a validity check";
    }
    switch (c) {
    case CH_0: return "a lone 0 is the digit, stored as 8-2";
    case CH_CENT: return "the A bit alone, as a lone 0 is taken";
    case CH_PLUS_ZERO:
    case CH_MINUS_ZERO: return "a signed zero: this 0 is the digit, 8-2";
    case CH_AMPERSAND: return "12 alone gives B and A";
    case CH_MINUS: return "11 alone gives B";
    default: break;
    }
    if (zone_of(c) == BIT_A) {
        return "beside a digit, 0 is a zone and gives A";
    }
    if ((c & DIGIT_BITS) > CH_0) {
        return "the 8 and the other digit add up";
    }
    if (zone_of(c) == ZONE_MINUS) {
        return "11 gives B; also a minus digit";
    }
    if (zone_of(c) == ZONE_PLUS) {
        return "12 gives B and A; also a plus digit";
    }
    return "";
}

void card_explain(FILE *out, const Card *card) {
    fputs("COLUMN  PUNCHES   IN CORE        AS\n", out);
    for (unsigned column = 0; column < CARD_COLUMNS; column++) {
        const Holes holes = card->column[column];
        Char c = CH_BLANK;
        const bool valid = holes_to_char(holes, &c);
        if (holes == 0) {
            continue;
        }
        fprintf(out, "%6u  %-9s ", column + 1, name_holes(holes).text);
        for (unsigned bit = 0; bit < 7; bit++) {
            fprintf(out, "%c ", (lamp_bits(c) >> (7 - bit) & 1) != 0 ? "CBA8421"[bit] : '-');
        }
        const char *name = valid ? character_name(c) : NULL;
        const char *remark = card_column_remark(holes);
        fprintf(out, " %c%s%s%s%s\n", valid ? spell(SPELLING_NEW, c) : ' ',
                remark[0] != '\0' ? "  " : "", name != NULL ? name : "", name != NULL ? "; " : "",
                remark);
    }
    fputs("C makes the number of bits odd. A blank column has no holes, and is C alone.\n", out);
}

// A printout's text, taken apart into the lines of the paper.
#ifndef WORDMARK_MEDIA_PRINTOUT_H
#define WORDMARK_MEDIA_PRINTOUT_H

#include <stdbool.h>
#include <stddef.h>

typedef struct PaperRow {
    const char *text; // carriage returns separate the strikes of an overprinted line
    size_t length;
    unsigned line; // of the form, from 0
} PaperRow;

typedef struct Printout {
    const char *rest;
    const char *end;
    unsigned line;
    unsigned form_lines;
} Printout;

// Returns false at the end of the text.
bool printout_next(Printout *printout, PaperRow *row);

// In characters, of its widest strike.
size_t paper_row_width(const PaperRow *row);

#endif

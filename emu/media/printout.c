#include "media/printout.h"

bool printout_next(Printout *printout, PaperRow *row) {
    for (; printout->rest < printout->end && *printout->rest == '\f'; printout->rest++) {
        printout->line = 0;
    }
    const char *end = printout->rest;
    while (end < printout->end && *end != '\n' && *end != '\f') {
        end++;
    }
    *row = (PaperRow){printout->rest, (size_t)(end - printout->rest), printout->line};
    const bool found = printout->rest < printout->end;
    printout->rest = end + (end < printout->end && *end == '\n');
    printout->line = found ? (printout->line + 1) % printout->form_lines : printout->line;
    return found;
}

size_t paper_row_width(const PaperRow *row) {
    size_t widest = 0;
    size_t width = 0;
    for (size_t i = 0; i < row->length; i++) {
        width = row->text[i] == '\r' ? 0 : width + ((row->text[i] & 0xC0) != 0x80);
        widest = width > widest ? width : widest;
    }
    return widest;
}

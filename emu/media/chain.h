// A print chain: what each code looks like on paper.
#ifndef WORDMARK_MEDIA_CHAIN_H
#define WORDMARK_MEDIA_CHAIN_H

#include "base/problem.h"
#include "machine/devices.h"
#include "media/spelling.h"

typedef struct Chain {
    char glyph[CODE_COUNT][RUNE_BYTES_MAX]; // UTF-8, padded with NULs
    uint8_t size[CODE_COUNT];
} Chain;

enum { PRINTOUT_BYTES_MAX = PRINT_POSITIONS * RUNE_BYTES_MAX + FORM_LINES_MAX + 2 };

// `name` is full, a chain in roms/chains, or a file. Only full depends on the spelling.
bool chain_mount(Chain *chain, const char *name, Spelling spelling, Problem *problem);

// The printout's text for a line (which may be NULL) and the motion after it. Returns its length.
size_t chain_print(const Chain *chain, const Char *line, PaperMotion motion,
                   char out[PRINTOUT_BYTES_MAX]);

#endif

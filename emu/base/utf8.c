#include "base/utf8.h"

#include "base/memory.h"

#include <stdlib.h>

Rune utf8_next_multibyte(const char **text) {
    static const Rune least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*text)++;
    const unsigned following =
        (unsigned)(bytes[0] >= 0xC0) + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    Rune rune = bytes[0] & (0x3FU >> following);
    for (unsigned i = 1; i <= following; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return RUNE_INVALID;
        }
        rune = rune << 6 | (bytes[i] & 0x3FU);
    }
    const bool surrogate = rune >= 0xD800 && rune <= 0xDFFF;
    if (following == 0 || bytes[0] > 0xF4 || rune < least[following] || rune > 0x10FFFF ||
        surrogate) {
        return RUNE_INVALID;
    }
    *text += following;
    return rune;
}

size_t utf8_length(const char *text) {
    size_t length = 0;
    for (; *text != '\0'; length++) {
        utf8_next(&text);
    }
    return length;
}

static bool is_printable(Rune rune) {
    const bool control = rune < ' ' || (rune >= 0x7F && rune < 0xA0);
    const bool reorders = (rune >= 0x202A && rune <= 0x202E) || (rune >= 0x2066 && rune <= 0x2069);
    const bool no_character = (rune & 0xFFFE) == 0xFFFE || (rune >= 0xFDD0 && rune <= 0xFDEF);
    return !control && !reorders && !no_character && rune != RUNE_INVALID;
}

void make_printable(char *text) {
    for (const char *from = text; *from != '\0';) {
        const char *start = from;
        if (!is_printable(utf8_next(&from))) {
            *text++ = '?';
            continue;
        }
        while (start < from) {
            *text++ = *start++;
        }
    }
    *text = '\0';
}

void put_printable(const char *text, FILE *out) {
    char *safe = copy_string(text);
    make_printable(safe);
    fputs(safe, out);
    free(safe);
}

RuneName name_rune_at(const char *text) {
    RuneName name;
    const char *end = text;
    const Rune rune = utf8_next(&end);
    if (!is_printable(rune)) {
        snprintf(name.text, sizeof name.text, "U+%04X", (unsigned)rune);
    } else if (rune < 0x80) {
        snprintf(name.text, sizeof name.text, "'%c'", *text);
    } else {
        snprintf(name.text, sizeof name.text, "'%.*s' (U+%04X)", (int)(end - text), text,
                 (unsigned)rune);
    }
    return name;
}

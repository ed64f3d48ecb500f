#include "operator/edit.h"

#include "base/words.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LANDMARK_DISTANCE_MAX = 100 };

// Returns the number of the only line with this text, or 0.
static uint32_t only_line(const Symbols *symbols, const char *text) {
    uint32_t found = 0;
    for (uint32_t number = 1; number <= symbols->text.count; number++) {
        if (strcmp(source_text(symbols, number), text) == 0) {
            if (found != 0) {
                return 0;
            }
            found = number;
        }
    }
    return found;
}

// A line's number in each of the two sources.
typedef struct LinePair {
    long before;
    long after;
} LinePair;

// A landmark is a line that each source has just once. Without one, this returns `end`.
static LinePair find_landmark(const Edit *edit, long from, long direction, LinePair end) {
    for (long at = from; at != end.before && labs(at - from) < LANDMARK_DISTANCE_MAX;
         at += direction) {
        const char *text = source_text(edit->before, (uint32_t)at);
        const uint32_t after = only_line(edit->after, text);
        if (after != 0 && only_line(edit->before, text) != 0) {
            return (LinePair){at, (long)after};
        }
    }
    return end;
}

// Counts the characters that two lines share at their starts and ends. Equal lines score highest.
static size_t likeness(const Edit *edit, long before, long after) {
    const char *a = source_text(edit->before, (uint32_t)before);
    const char *b = source_text(edit->after, (uint32_t)after);
    if (strcmp(a, b) == 0) {
        return SIZE_MAX;
    }
    size_t start = 0;
    size_t shared = 0;
    for (; a[start] == b[start]; start++) {
        shared += !isspace((unsigned char)a[start]);
    }
    for (size_t i = strlen(a), j = strlen(b); i > start && j > start && a[--i] == b[--j];) {
        shared += !isspace((unsigned char)a[i]);
    }
    return shared;
}

// The lines between `above` and `below` have been rewritten. Returns 0 if none is like the old one.
static long find_rewritten(const Edit *edit, long number, LinePair above, LinePair below) {
    const bool as_many = below.before - above.before == below.after - above.after;
    long best = as_many ? number - above.before + above.after : 0;
    size_t most = as_many ? likeness(edit, number, best) : 1;
    for (long after = above.after + 1; after < below.after; after++) {
        const size_t score = likeness(edit, number, after);
        bool is_anothers = false;
        for (long other = above.before + 1; score > most && other < below.before; other++) {
            is_anothers |= likeness(edit, other, after) > score;
        }
        if (score > most && !is_anothers) {
            most = score;
            best = after;
        }
    }
    return best;
}

// Returns the line's new number, or 0 if it has gone.
static long follow_line(const Edit *edit, long number) {
    const LinePair end = {(long)edit->before->text.count + 1, (long)edit->after->text.count + 1};
    if (number >= end.before) {
        return 0;
    }
    LinePair above = find_landmark(edit, number, -1, (LinePair){0, 0});
    LinePair below = find_landmark(edit, number, 1, end);
    if (below.after < above.after) {
        below = end;
    }
    while (above.before < number && above.after + 1 < below.after &&
           likeness(edit, above.before + 1, above.after + 1) == SIZE_MAX) {
        above = (LinePair){above.before + 1, above.after + 1};
    }
    if (above.before == number) {
        return above.after;
    }
    while (below.before > number && below.after - 1 > above.after &&
           likeness(edit, below.before - 1, below.after - 1) == SIZE_MAX) {
        below = (LinePair){below.before - 1, below.after - 1};
    }
    return below.before == number ? below.after : find_rewritten(edit, number, above, below);
}

typedef struct Move {
    long from;
    long to;
    const Field *field; // that the label now names, or NULL
} Move;

// One pass over a command's words.
typedef struct Following {
    const Edit *edit;
    FILE *words;
    LIST(Move) moves;
    bool as_field;
    Problem *gone;
} Following;

static bool follow_line_word(Following *following, const char *word) {
    const Edit *edit = following->edit;
    const char *digits = strrchr(word, ':') + 1;
    const SourceLine *old = source_line_from(edit->before, (uint32_t)strtoul(digits, NULL, 10));
    const uint32_t number = old != NULL ? (uint32_t)follow_line(edit, (long)old->number) : 0;
    const SourceLine *line = source_line_from(edit->after, number);
    if (old == NULL || line == NULL || line->number != number) {
        return FAIL(following->gone, "its line has gone from the source");
    }
    APPEND(following->moves) = (Move){old->address, line->address, NULL};
    fprintf(following->words, "%.*s%u", (int)(digits - word), word, number);
    return true;
}

// Takes the +N and -N after a label. An N too large to step back by is the end of a range.
static long take_offsets(char **at, long address) {
    long offset = 0;
    while ((**at == '+' || **at == '-') && isdigit((unsigned char)(*at)[1])) {
        char *end = NULL;
        const long step = strtol(*at, &end, 10);
        if (step > CORE_MAX || step <= -(address + offset)) {
            break;
        }
        offset += step;
        *at = end;
    }
    return offset;
}

static bool follow_labels(Following *following, char *word) {
    const Edit *edit = following->edit;
    fputs(word, following->words);
    for (char *at = word; *at != '\0'; at += *at != '\0') {
        const size_t length = strcspn(at, "+-");
        const Phrase name = phrase("%.*s", (int)length, at);
        const Symbol *old = symbol_named(edit->before, name.text);
        const Symbol *label = symbol_named(edit->after, name.text);
        at += length;
        if (old == NULL) {
            continue;
        }
        if (label == NULL) {
            return FAIL(following->gone, "%s has gone from the source", old->name);
        }
        const long offset = take_offsets(&at, old->address);
        APPEND(following->moves) = (Move){old->address + offset, label->address + offset,
                                          offset == 0 ? field_named(edit->after, name.text) : NULL};
    }
    return true;
}

// A label may be spelled like a keyword: `count` is one if a number follows, and so is the word
// after `as`.
static bool is_keyword(const char *previous, const char *word, const char *rest) {
    return strcasecmp(previous, "as") == 0 ||
           (strcasecmp(word, "count") == 0 && isdigit((unsigned char)rest[strspn(rest, " \t")]));
}

static char *follow_words(Following *following, const char *at) {
    char *words = NULL;
    size_t size = 0;
    following->words = open_memstream(&words, &size);
    bool found = following->words != NULL || FAIL(following->gone, "memory has run out");
    Phrase previous = {""};
    while (found && *at != '\0') {
        size_t length = strcspn(at, " \t");
        if (*at == '#') {
            length = strlen(at);
        } else if (*at == '"') {
            length = 1 + strcspn(at + 1, "\"");
        }
        length += length == 0 || (*at == '"' && at[length] == '"');
        char *word = copy_prefix(at, length);
        at += length;
        if (strchr(" \t\"#", word[0]) != NULL || is_keyword(previous.text, word, at)) {
            fputs(word, following->words);
        } else if (strchr(word, ':') != NULL) {
            found = follow_line_word(following, word);
        } else {
            found = follow_labels(following, word);
        }
        if (!isspace((unsigned char)word[0])) {
            following->as_field |= strcasecmp(previous.text, "as") == 0;
            previous = phrase("%s", word);
        }
        free(word);
    }
    if (following->words != NULL) {
        fclose(following->words);
    }
    if (!found) {
        free(words);
        return NULL;
    }
    return words;
}

char *edit_follow_words(const Edit *edit, const char *words, Problem *gone) {
    Following following = {.edit = edit, .gone = gone};
    char *followed = follow_words(&following, words);
    free(following.moves.items);
    return followed;
}

static Move move_of(const Following *following, long address) {
    for (size_t i = 0; i < following->moves.count; i++) {
        if (following->moves.items[i].from == address) {
            return following->moves.items[i];
        }
    }
    return (Move){address, address, NULL};
}

static bool set_range(Address *first, Address *last, long low, long high, Address core_size) {
    *first = (Address)low;
    *last = (Address)high;
    return low >= 0 && low <= high && high < core_size;
}

static bool move_test(const Following *following, Test *test, Address core_size) {
    const long last = move_of(following, test->last).to;
    Address unused = 0;
    if (test->subject == SUBJECT_STAR || test->subject == SUBJECT_INDEX) {
        test->number = move_of(following, (long)test->number).to;
    }
    if (test->subject == SUBJECT_TEXT) {
        return set_range(&test->first, &test->last, last + 1 - (long)test->length, last, core_size);
    }
    if (test->subject == SUBJECT_NUMBER && address_is_valid(test->first)) {
        return set_range(&test->first, &test->last, move_of(following, test->first).to, last,
                         core_size);
    }
    return set_range(&unused, &test->last, last, last, core_size);
}

static bool move_trap(const Following *following, Trap *trap, Address core_size) {
    const Move high = move_of(following, trap->last);
    const Move low = move_of(following, trap->first);
    long first = low.to;
    long last = high.to;
    // An area's label is at its first position, and any other field's at its last.
    if (following->as_field) {
        const Move label = following->moves.count > 0 ? following->moves.items[0] : high;
        const bool by_label = label.from == trap->first || label.from == trap->last;
        if (by_label && label.field != NULL && !label.field->is_subfield) {
            first = label.field->first;
            last = label.field->last;
        } else {
            first = last - (trap->last - trap->first);
        }
    }
    bool fits = set_range(&trap->first, &trap->last, first, last, core_size);
    for (size_t i = 0; i < trap->condition.count; i++) {
        fits &= move_test(following, &trap->condition.tests[i], core_size);
    }
    return fits || FAIL(following->gone, "its addresses are now out of order, or outside core");
}

void edit_follow_traps(const Edit *edit, Traps *traps, Address core_size, const Notes *notes) {
    for (size_t i = 0; i < traps->list.count;) {
        Trap *trap = &traps->list.items[i];
        Problem gone;
        Following following = {.edit = edit, .gone = &gone};
        char *arguments = trap->typed + strcspn(trap->typed, " ");
        char *words = follow_words(&following, arguments);
        if (words != NULL && move_trap(&following, trap, core_size)) {
            snprintf(arguments, sizeof trap->typed - (size_t)(arguments - trap->typed), "%s",
                     words);
            i++;
        } else {
            notes_say(notes, "%s %u (%s) is deleted: %s",
                      trap_is_watchpoint(trap) ? "watchpoint" : "breakpoint", trap->number,
                      trap->typed, gone.text);
            traps_remove(traps, trap);
        }
        free(words);
        free(following.moves.items);
    }
    traps_index(traps);
}

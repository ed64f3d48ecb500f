// The commands that show core.
#include "debugger/commands.h"

#include "host/replacement.h"
#include "media/replaceable.h"

#include <stdlib.h>
#include <string.h>

// In the order of FORMAT_KEYWORDS.
typedef enum Format {
    AS_CHARACTERS,
    AS_BITS,
    AS_NUMBER,
    AS_ADDRESS,
    AS_INSTRUCTIONS,
    AS_FIELD
} Format;

enum { ROW = 100 };

static void show_characters(FILE *out, const Job *job, Range range) {
    for (unsigned first = range.first; first <= range.last; first += ROW) {
        const unsigned last = first + ROW - 1 < range.last ? first + ROW - 1 : range.last;
        show_core(out, job, "", (Address)first, (Address)last, ADDRESS_INVALID);
    }
}

static void show_bits(FILE *out, const Job *job, Range range) {
    for (unsigned at = range.first; at <= range.last; at++) {
        const Char c = job->machine.core[at];
        fprintf(out, "%5s  %c  %s%s\n", address_phrase((Address)at).text, spell(SPELLING_NEW, c),
                bits_phrase(c).text, has_bad_parity(c) ? "  bad parity" : "");
    }
}

static void show_number(FILE *out, const Job *job, Range range) {
    const Char *core = job->machine.core;
    unsigned at = range.first;
    while (at < range.last && digit_of(core[at]) == 0) {
        at++;
    }
    fprintf(out, "%5s  %c", place_phrase(job, range.last).text,
            is_minus(core[range.last]) ? '-' : '+');
    for (; at <= range.last; at++) {
        fputc('0' + (int)digit_of(core[at]), out);
    }
    fprintf(out, "  (%s)\n", counted(range.last + 1U - range.first, "digit").text);
}

static void show_address(FILE *out, const Job *job, Address last) {
    const Char *text = &job->machine.core[last < UNITS ? 0 : last - UNITS];
    char spelled[ADDRESS_LENGTH + 1];
    spell_text(SPELLING_NEW, text, ADDRESS_LENGTH, spelled);
    fprintf(out, "%5s  %s is %s", place_phrase(job, last).text, spelled,
            place_phrase(job, address_decode(text)).text);
    if (address_tag(text) != 0 && !is_unit_address(text)) {
        fprintf(out, " + X%u, now %s", address_tag(text),
                place_phrase(job, effective_address(&job->machine, text)).text);
    }
    fputc('\n', out);
}

static void show_instructions(FILE *out, const Job *job, Range range) {
    for (unsigned at = range.first; at <= range.last;) {
        at += list_position(out, job, (Address)at);
    }
}

static bool take_view(Arguments *arguments, Range *range, Format *format) {
    unsigned index = peek_index_register(arguments) != 0 ? AS_ADDRESS : AS_CHARACTERS;
    if (!take_positions(arguments, range)) {
        return false;
    }
    if ((accept_keyword(arguments, "as") || peek_word(arguments) != NULL) &&
        !take_choice(arguments, FORMAT_KEYWORDS, &index)) {
        return false;
    }
    *format = (Format)index;
    return take_end(arguments);
}

static void show_view(FILE *out, const Job *job, Range range, Format format) {
    if (range.single && (format == AS_NUMBER || format == AS_FIELD)) {
        range.first = condition_field_start(&job->machine, range.last);
        if (!has_mark(job->machine.core[range.first])) {
            fprintf(out, "%5s  is in no field: there is no word mark at or below it\n",
                    place_phrase(job, range.last).text);
            return;
        }
    }
    switch (format) {
    case AS_BITS: show_bits(out, job, range); break;
    case AS_NUMBER: show_number(out, job, range); break;
    case AS_ADDRESS: show_address(out, job, range.last); break;
    case AS_INSTRUCTIONS: show_instructions(out, job, range); break;
    default: show_characters(out, job, range); break;
    }
}

bool do_examine(Debugger *debugger, Arguments *arguments) {
    Range range;
    Format format = AS_CHARACTERS;
    if (!take_view(arguments, &range, &format)) {
        return false;
    }
    show_view(debugger->out, debugger->job, range, format);
    return true;
}

// Read afresh each time, so that a display of a register follows the register.
static void show_display(Debugger *debugger, size_t index) {
    Problem problem;
    Arguments arguments = {.job = debugger->job, .problem = &problem};
    Range range;
    Format format = AS_CHARACTERS;
    fprintf(debugger->out, "%zu: %s\n", index + 1, debugger->displays.items[index]);
    if (arguments_split(&arguments, debugger->displays.items[index]) &&
        take_view(&arguments, &range, &format)) {
        show_view(debugger->out, debugger->job, range, format);
    } else {
        fprintf(debugger->out, "  %s\n", problem.text);
    }
    arguments_free(&arguments);
}

void show_displays(Debugger *debugger) {
    fflush(debugger->chat);
    for (size_t i = 0; i < debugger->displays.count; i++) {
        show_display(debugger, i);
    }
}

bool do_display(Debugger *debugger, Arguments *arguments) {
    const Word *first = peek_word(arguments);
    Range range;
    Format format = AS_CHARACTERS;
    if (first == NULL) {
        show_displays(debugger);
        return true;
    }
    if (!take_view(arguments, &range, &format)) {
        return false;
    }
    char *text = copy_string(first->source);
    make_printable(text);
    APPEND(debugger->displays) = text;
    show_display(debugger, debugger->displays.count - 1);
    return true;
}

bool do_undisplay(Debugger *debugger, Arguments *arguments) {
    char **items = debugger->displays.items;
    uint64_t number = 0;
    if (peek_word(arguments) == NULL || accept_keyword(arguments, "all")) {
        if (!take_end(arguments)) {
            return false;
        }
        while (debugger->displays.count > 0) {
            free(items[--debugger->displays.count]);
        }
        return true;
    }
    if (!take_number(arguments, "a display's number", UINT32_MAX, &number) ||
        !take_end(arguments)) {
        return false;
    }
    if (number == 0 || number > debugger->displays.count) {
        return FAIL(&debugger->problem, "there is no display %u", (unsigned)number);
    }
    free(items[number - 1]);
    memmove(&items[number - 1], &items[number],
            (debugger->displays.count-- - (size_t)number) * sizeof *items);
    return true;
}

static void dump(FILE *out, const Job *job, Range range) {
    static const Char blanks[ROW];
    for (unsigned first = range.first - range.first % ROW; first <= range.last; first += ROW) {
        if (memcmp(&job->machine.core[first], blanks, ROW) == 0) {
            continue;
        }
        fputs("       ", out);
        for (unsigned column = 9; column < ROW; column += 10) {
            fprintf(out, "........%02u", column);
        }
        fputc('\n', out);
        show_core(out, job, "", (Address)first, (Address)(first + ROW - 1), ADDRESS_INVALID);
    }
}

static Range whole_core(const Job *job) {
    return (Range){0, (Address)(job->machine.model.core_size - 1), false};
}

bool do_dump(Debugger *debugger, Arguments *arguments) {
    Range range = whole_core(debugger->job);
    const char *path = NULL;
    bool to_file = accept_keyword(arguments, "to");
    if (!to_file && peek_word(arguments) != NULL) {
        if (!take_range(arguments, &range)) {
            return false;
        }
        to_file = accept_keyword(arguments, "to");
    }
    if ((to_file && !take_word(arguments, "the file's name", &path)) || !take_end(arguments)) {
        return false;
    }
    if (!to_file) {
        dump(debugger->out, debugger->job, range);
        return true;
    }
    Replacement replacement;
    if (!job_may_write(debugger->job, path, "the dump", &debugger->problem) ||
        !replacement_open(&replacement, path, &replaceable_by_text, &debugger->problem)) {
        return false;
    }
    dump(replacement.file, debugger->job, range);
    return replacement_commit(&replacement, &debugger->problem);
}

static bool matches(const Char *core, const Text *text) {
    const unsigned compared = text->has_marks ? CODE_BITS | WORD_MARK : CODE_BITS;
    for (size_t i = 0; i < text->length; i++) {
        if ((core[i] & compared) != text->chars[i]) {
            return false;
        }
    }
    return true;
}

bool do_search(Debugger *debugger, Arguments *arguments) {
    Text text;
    Range range = whole_core(debugger->job);
    if (!take_text(arguments, &text) ||
        (peek_word(arguments) != NULL && !take_range(arguments, &range)) || !take_end(arguments)) {
        return false;
    }
    bool found = false;
    for (size_t at = range.first; at + text.length <= range.last + 1U; at++) {
        if (matches(&debugger->job->machine.core[at], &text)) {
            fprintf(debugger->out, "%04zu-%s\n", at,
                    place_phrase(debugger->job, (Address)(at + text.length - 1)).text);
            found = true;
        }
    }
    if (!found) {
        fputs("Not found.\n", debugger->out);
    }
    return true;
}

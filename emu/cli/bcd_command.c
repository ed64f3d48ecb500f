// wordmark bcd: the 1401's decimal beside its relatives.
#include "base/words.h"
#include "cli/commands.h"
#include "decimal/encodings.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct Settings {
    const Encoding *to;
    const Encoding *from;
    Layout layout;
    bool all;
    bool zoned;
} Settings;

FLAG_SETTER(set_all, Settings, all)
FLAG_SETTER(set_zoned, Settings, zoned)

static bool set_to(void *settings, const char *value, Problem *problem) {
    return (((Settings *)settings)->to = encoding_named(value, problem)) != NULL;
}

static bool set_from(void *settings, const char *value, Problem *problem) {
    return (((Settings *)settings)->from = encoding_named(value, problem)) != NULL;
}

static bool set_digits(void *settings, const char *value, Problem *problem) {
    uint64_t digits = 0;
    const bool good = parse_number(value, DIGITS_MAX, &digits) && digits > 0;
    ((Settings *)settings)->layout.digits = (size_t)digits;
    return good || FAIL(problem, "expected 1 to %d, not %s", DIGITS_MAX, value);
}

static bool set_scale(void *settings, const char *value, Problem *problem) {
    Layout *layout = &((Settings *)settings)->layout;
    uint64_t places = 0;
    layout->has_scale = parse_number(value + (value[0] == '-'), DIGITS_MAX, &places);
    layout->scale = value[0] == '-' ? -(long)places : (long)places;
    return layout->has_scale || FAIL(problem, "expected a number of decimal places, not %s", value);
}

static const Option options[] = {
    {"to", "NAME", "print only this encoding, in hex (or bits or characters)", set_to, 0},
    {"from", "NAME", "take that encoding, and print only the number", set_from, 0},
    {"digits", "N", "the width (default: as many digits as are written)", set_digits, 0},
    {"scale", "N", "digits after the implied point (default: as written)", set_scale, 0},
    {"all", NULL, "show the variants too", set_all, 0},
    {"zoned", NULL, "add or subtract zoned numbers", set_zoned, 0},
    {0},
};

static const Usage usage = {
    .command = "bcd",
    .operands = "[OPTION...] [--] VALUE | add A B | sub A B",
    .summary =
        "Shows a number in each decimal encoding, digit by digit, or an addition or subtraction\n"
        "with its correction by 6. The encodings are 1401, card, 1620, 1620-text, packed,\n"
        "packed-burroughs, packed-unsigned, zoned, tens-complement, x87, ti86, chen-ho and dpd.\n"
        "Their variants are 1620-record (with marks), overpunch, packed-no-sign, motorola, vax,\n"
        "ti86-entry (which drops digits past 14) and dpd-short.",
    .options = {options},
    .examples = "  wordmark bcd -- -1234\n"
                "  wordmark bcd --to packed --digits 7 --scale 2 12.5\n"
                "  wordmark bcd --from zoned F1F2D3\n"
                "  wordmark bcd add 958 47\n"
                "  wordmark bcd sub --zoned 47 958\n",
    .only_reads = true,
};

// Data is often written in groups, which arrive as separate words.
static char *joined(const Operands *words) {
    size_t size = 0;
    for (size_t i = 0; i < words->count; i++) {
        size += strlen(words->items[i]) + 1;
    }
    char *text = allocate(size);
    char *end = stpcpy(text, words->items[0]);
    for (size_t i = 1; i < words->count; i++) {
        end = stpcpy(stpcpy(end, " "), words->items[i]);
    }
    return text;
}

static bool convert(const Settings *settings, const Operands *words, Problem *problem) {
    char *text = joined(words);
    bool done = false;
    if (settings->from != NULL) {
        done = encoding_print_decoded(stdout, settings->from, text, settings->layout, problem);
    } else if (settings->to != NULL) {
        done = encoding_print(stdout, settings->to, text, settings->layout, problem);
    } else if (settings->all) {
        done = encoding_print_with_variants(stdout, text, settings->layout, problem);
    } else {
        done = encoding_print_all(stdout, text, settings->layout, problem);
    }
    free(text);
    return done;
}

// A negative number would be taken for an option, so its minus goes through the parser as a ~.
static void swap_minus(char *word, char from, char to) {
    if (word[0] == from && (isdigit((unsigned char)word[1]) || word[1] == '.')) {
        word[0] = to;
    }
}

static bool parse_with_negatives(int argc, char **argv, Settings *settings, Operands *words,
                                 ExitStatus *status) {
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i - 1], "--scale") != 0 && strcmp(argv[i - 1], "--digits") != 0) {
            swap_minus(argv[i], '-', '~');
        }
    }
    const bool parsed = parse_arguments(&usage, argc, argv, settings, words, status);
    for (int i = 1; i < argc; i++) {
        swap_minus(argv[i], '~', '-');
    }
    return parsed;
}

static ExitStatus carry_out(const Settings *settings, const Operands *words) {
    const char *verb = words->items[0];
    const bool names_encoding = settings->to != NULL || settings->from != NULL;
    const bool subtracts = strcmp(verb, "sub") == 0 || strcmp(verb, "subtract") == 0;
    const bool calculates = !names_encoding && (subtracts || strcmp(verb, "add") == 0);
    if (settings->to != NULL && settings->from != NULL) {
        return cli_complain_of_usage(&usage, "give --to or --from, not both");
    }
    if (settings->all && (names_encoding || calculates)) {
        return cli_complain_of_usage(&usage, "--all does not go with --to, --from, add or sub");
    }
    if (settings->zoned && !calculates) {
        return cli_complain_of_usage(&usage,
                                     "--zoned is for add and sub; to convert, use --to zoned");
    }
    if (calculates && (settings->layout.digits > 0 || settings->layout.has_scale)) {
        return cli_complain_of_usage(&usage, "%s takes its width and scale from the two numbers",
                                     verb);
    }
    ExitStatus status = EXIT_DONE;
    Problem problem;
    bool done = false;
    if (!calculates) {
        done = convert(settings, words, &problem);
    } else if (has_operands(&usage, words, 3, 3, &status)) {
        done = decimal_print_arithmetic(stdout, (Arithmetic){subtracts, settings->zoned},
                                        words->items[1], words->items[2], &problem);
    } else {
        return status;
    }
    return done ? finish_output(EXIT_DONE) : cli_complain(&problem);
}

ExitStatus bcd_command(int argc, char **argv) {
    Settings settings = {0};
    Operands words = {0};
    ExitStatus status = EXIT_DONE;
    if (parse_with_negatives(argc, argv, &settings, &words, &status) &&
        has_operands(&usage, &words, 1, SIZE_MAX, &status)) {
        status = carry_out(&settings, &words);
    }
    free(words.items);
    return status;
}

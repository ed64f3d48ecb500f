#include "media/evidence.h"

#include <string.h>

static bool starts_with_digits(const char *text, size_t count) {
    return strspn(text, "0123456789") >= count;
}

// A bootstrap's first instruction, or a load from the read area followed by a read and branch.
static bool looks_like_machine_code(const char *line) {
    if (line[0] == ',' && line[1] == '0' && starts_with_digits(line + 1, 6)) {
        return true;
    }
    for (const char *at = strpbrk(line, "LlMm"); at != NULL; at = strpbrk(at + 1, "LlMm")) {
        if (at[1] == '0' && starts_with_digits(at + 1, 3) && strstr(at + 4, "10") != NULL) {
            return true;
        }
    }
    return false;
}

void evidence_add_line(Evidence *evidence, const char *line) {
    evidence->machine_code = evidence->machine_code || looks_like_machine_code(line);
    for (const unsigned char *at = (const unsigned char *)line; *at != '\0'; at++) {
        if (*at < 128) {
            evidence->count[*at]++;
        }
    }
}

static uint64_t count_of(const Evidence *evidence, const char *letters) {
    uint64_t count = 0;
    for (; *letters != '\0'; letters++) {
        count += evidence->count[(unsigned char)*letters];
    }
    return count;
}

static Verdict sure(Spelling spelling) {
    return (Verdict){.spelling = spelling};
}

static Verdict thin(const Evidence *evidence, Spelling spelling, Spelling rival,
                    const char *letters) {
    while (evidence->count[(unsigned char)*letters] == 0) {
        letters++;
    }
    return (Verdict){spelling, rival, *letters};
}

// VDC's few small letters stand among capitals, and it has no use for SIMH's punctuation.
static bool could_be_vdc(const Evidence *evidence) {
    return count_of(evidence, "trvsqg") > 0 &&
           count_of(evidence, "abcdefhijklmnopuwxyz(='+\")") == 0 &&
           count_of(evidence, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") > 0;
}

Verdict evidence_verdict(const Evidence *evidence, Spelling likely) {
    const uint64_t quotes = count_of(evidence, "'\"");
    const uint64_t fortran = count_of(evidence, "(=+");
    const uint64_t business = count_of(evidence, "%#@&");
    if (count_of(evidence, "{}|~") > 0) {
        return sure(SPELLING_NEW);
    }
    if (could_be_vdc(evidence)) {
        return evidence->machine_code || likely == SPELLING_VDC
                   ? sure(SPELLING_VDC)
                   : thin(evidence, SPELLING_VDC, SPELLING_NEW, "trvsqg");
    }
    if (quotes + fortran == 0) {
        return sure(SPELLING_AUTO);
    }
    if (evidence->machine_code) {
        // Addresses from 1000 to 1099 begin with a record mark, which old spells '. And a deck
        // that has % # @ or & is not in the FORTRAN spelling, which would explain the rest.
        if (quotes > 0 && (business > 0 || fortran == 0)) {
            return sure(SPELLING_OLD);
        }
        return business > 0 ? thin(evidence, SPELLING_OLD, SPELLING_NEW, "(=+")
                            : thin(evidence, SPELLING_NEW, SPELLING_OLD, "(=+");
    }
    if (fortran > 0 && count_of(evidence, "\"") == 0 && (likely != SPELLING_OLD || business == 0)) {
        return likely == SPELLING_OLD ? thin(evidence, SPELLING_NEW, SPELLING_OLD, "(=+")
                                      : sure(SPELLING_NEW);
    }
    return likely == SPELLING_OLD ? thin(evidence, SPELLING_OLD, SPELLING_NEW, "'\"(=+")
                                  : thin(evidence, SPELLING_NEW, SPELLING_OLD, "'\"(=+");
}

bool evidence_is_fortran(const Evidence *evidence) {
    return count_of(evidence, "(=+'") > count_of(evidence, "%#&@");
}

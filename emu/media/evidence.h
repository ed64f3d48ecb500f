// Works out a text deck's spelling from what is in it.
#ifndef WORDMARK_MEDIA_EVIDENCE_H
#define WORDMARK_MEDIA_EVIDENCE_H

#include "media/spelling.h"

// All zeros is no evidence.
typedef struct Evidence {
    uint64_t count[128]; // of each ASCII character
    bool machine_code;   // some card has a loader's instructions on it
} Evidence;

void evidence_add_line(Evidence *evidence, const char *line);

typedef struct Verdict {
    Spelling spelling; // SPELLING_AUTO if it makes no difference
    Spelling rival;    // the other reading, if the evidence is thin; or SPELLING_AUTO
    char letter;       // one that the two read differently
} Verdict;

Verdict evidence_verdict(const Evidence *evidence, Spelling likely);

bool evidence_is_fortran(const Evidence *evidence);

#endif

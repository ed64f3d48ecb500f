// Says how much of a run each of the engines did, and why the fast one declined what it did. A
// program that is slow shows its cause here.
#ifndef WORDMARK_EXPLAIN_TIERS_H
#define WORDMARK_EXPLAIN_TIERS_H

#include "job/job.h"

void tiers_print(FILE *out, const Job *job);

#endif

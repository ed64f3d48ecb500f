// The page shows a few rows of a printout that may have 200,000, so it needs to know where each one
// starts. The index grows with the text, and shrinks when the machine goes back.
#ifndef WORDMARK_WEB_OUTPUTS_H
#define WORDMARK_WEB_OUTPUTS_H

#include "job/job.h"

typedef struct RowStart {
    uint32_t offset;
    uint32_t line; // of the form
} RowStart;

typedef struct RowIndex {
    LIST(RowStart) starts;
    uint32_t revision; // the panel's, which changes whenever the text may have begun again
} RowIndex;

// Brings the output's index up to date first.
size_t outputs_count_rows(OutputId id);

#endif

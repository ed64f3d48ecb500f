// Looks after a run on the command line: Ctrl-C, and the progress line.
#ifndef WORDMARK_CLI_ATTENDANT_H
#define WORDMARK_CLI_ATTENDANT_H

#include "job/job.h"

typedef struct Progress {
    const Job *job;
    bool wanted;
    bool showing;
    Nanoseconds next_ns;
} Progress;

// From now on Ctrl-C stops the machine rather than the program. `progress` must outlive the run.
void attend(Job *job, Progress *progress);

void clear_progress(Progress *progress);

#endif

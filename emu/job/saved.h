// A job in a snapshot file: the machine, the cards still to be read, and where the media stand.
#ifndef WORDMARK_JOB_SAVED_H
#define WORDMARK_JOB_SAVED_H

#include "job/job.h"

bool job_save(Job *job, const char *path, Problem *problem);

// Leaves the job untouched unless the whole file is good. The history starts afresh.
bool job_restore(Job *job, Input *input, Problem *problem);

#endif

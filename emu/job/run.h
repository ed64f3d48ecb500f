// Running a job: in slices, at the speed asked for, with its output kept up to date.
#ifndef WORDMARK_JOB_RUN_H
#define WORDMARK_JOB_RUN_H

#include "job/job.h"

// Presses START. The result is also left in job->stop. A failed file stops it as STOP_NOT_READY.
Stop job_run(Job *job);

// max, real or a factor, as JobSpec.speed has it.
bool parse_speed(const char *text, double *speed, Problem *problem);

#endif

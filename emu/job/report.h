// The JSON of --report.
#ifndef WORDMARK_JOB_REPORT_H
#define WORDMARK_JOB_REPORT_H

#include "job/job.h"

void write_report(const Job *job, Output *output);

#endif

// Connects the machine's devices to the job's files.
#ifndef WORDMARK_JOB_WIRING_H
#define WORDMARK_JOB_WIRING_H

#include "job/job.h"

Media job_media(Job *job);

void wire_volumes(Media *media);

#endif

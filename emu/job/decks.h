// These functions put decks and sources in a job's hoppers. A source is assembled or compiled on
// the way in, and the first deck that shows a spelling sets the job's. A file that cannot be read
// adds no card.
#ifndef WORDMARK_JOB_DECKS_H
#define WORDMARK_JOB_DECKS_H

#include "job/job.h"
#include "media/file_kind.h"

// A source is assembled if it is to be loaded: if the reader is empty, and LOAD rather than TAPE
// LOAD will start the job. Its labels and lines then become the job's. FORTRAN and SPS are
// stacked with IBM's decks instead: see software/compile.h.
bool job_add_deck(Job *job, FeedSide side, Input *input, Problem *problem);
bool job_add_deck_file(Job *job, FeedSide side, const char *path, Problem *problem);

// What job_add_deck would take this for as a job's first deck: a kind of source, or else cards.
FileKind job_program_language(Input *input);

#endif

// What a job knows of its front end. The one thing that it tells it of its own accord is that text
// is about to go to the terminal, so a prompt or a progress line must get out of the way.
// Everything else goes the other way, with the front end advancing a run or a search and looking at
// the result.
#ifndef WORDMARK_JOB_FRONT_END_H
#define WORDMARK_JOB_FRONT_END_H

#include <stdbool.h>

typedef struct FrontEnd {
    void (*make_way)(void *context); // may be NULL
    void *context;
    bool shares_thread; // as a page does: slices are short, and no answer takes a second run
} FrontEnd;

#endif

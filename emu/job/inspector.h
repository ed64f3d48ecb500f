// An inspector looks at each instruction of a live run, where an observer looks at each step. That
// is several times cheaper, and is how explain/warnings.h sees a program.
#ifndef WORDMARK_JOB_INSPECTOR_H
#define WORDMARK_JOB_INSPECTOR_H

#include "machine/machine.h"

typedef struct Job Job;

typedef enum WarnMode { WARN_OFF, WARN_ON, WARN_STOP, WARN_MODE_COUNT } WarnMode;

// All zeros is none.
typedef struct Inspector {
    void (*fetched)(Job *job); // the addresses are in the STARs, and core is as it was
    void (*transferred)(Job *job, Address first, unsigned count, bool stored);
    void (*stopped)(Job *job, Stop stop); // by the machine itself
    void (*release)(void *context);
    void *context;
    bool enabled;
    bool resting;        // a front end has let a long run go on unseen, at full speed
    bool watching;       // it is enabled, and the run in progress is live
    uint64_t stop_after; // the number of the instruction that is to end the run, or 0
    bool future_changed; // what the inspector saw after `changed_at` no longer holds
    uint64_t changed_at;
} Inspector;

static inline bool inspector_is_awake(const Inspector *inspector) {
    return inspector->enabled && !inspector->resting;
}

static inline void inspector_note_change(Inspector *inspector, uint64_t steps) {
    if (!inspector->future_changed || steps < inspector->changed_at) {
        inspector->changed_at = steps;
    }
    inspector->future_changed = true;
}

#endif

// The page's one machine. It is a job with a panel and a debugger, as the desktop's window is. The
// panel drives the machine even while it is out of sight, and the workbench's buttons press its
// keys.
#ifndef WORDMARK_WEB_SESSION_H
#define WORDMARK_WEB_SESSION_H

#include "debugger/debugger.h"
#include "panel/panes.h"
#include "web/command_line.h"
#include "web/outputs.h"

typedef struct Session {
    CommandLine line; // which the spec points into
    JobSpec spec;
    Job *job;
    Debugger debugger;
    Panel *panel;
    Panes panes;
    RowIndex rows[OUT_COUNT];
    Problem failure; // why the job is a bare machine, and not the one that was asked for

    uint64_t steps_at_load;
    size_t checkpoints_at_load;
    bool was_busy;
    uint64_t cycles_at_rest; // when the run in progress began
    bool watches_throughout;
    bool went_unwatched;
} Session;

extern Session session;

static inline bool session_is_busy(void) {
    return session.panel->running || session.panel->lent;
}

// Whether opening the job again would lose nothing that the user has done to the machine.
bool session_is_pristine(void);

#endif

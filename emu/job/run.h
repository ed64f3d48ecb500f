// Running a job: in slices, at the speed asked for, with its output and history kept up to date.
#ifndef WORDMARK_JOB_RUN_H
#define WORDMARK_JOB_RUN_H

#include "job/job.h"

// Where a run ends with STOP_STEP, if nothing stops it sooner.
typedef struct Goal {
    uint64_t steps;
    uint64_t instructions; // at the end of the one with this number
    bool fetch_only;       // or at the end of its fetch
    Address first;         // before an instruction in this range, if it is valid
    Address last;
} Goal;

static inline Goal no_goal(void) {
    return (Goal){UINT64_MAX, UINT64_MAX, false, ADDRESS_INVALID, ADDRESS_INVALID};
}

Goal goal_addresses(Address first, Address last);
Goal goal_steps(const Job *job, uint64_t count);

// An instruction in progress counts as the first.
Goal goal_instructions(const Job *job, uint64_t count);

// Presses START. The result is also left in job->stop. A failed file stops it as STOP_NOT_READY.
Stop job_run(Job *job, Goal goal);

// The same in pieces, for a front end with a loop of its own.
typedef struct Run {
    Goal goal;
    double speed;        // 0 is flat out
    double wait_speed;   // for the waits for devices
    Nanoseconds host_ns; // the moment at which the machine had used these cycles and waits
    uint64_t cycles;
    Nanoseconds waited_ns;
    bool stopping;
} Run;

Run run_start(const Job *job, Goal goal, double speed);

// A few milliseconds' work at most. Returns STOP_NONE until the run is over.
Stop run_slice(Job *job, Run *run);

// Whether the machine has got ahead of the clock, so that there is nothing to do for now.
bool run_is_ahead(const Job *job, const Run *run);

// STOP lets the instruction finish.
void run_press_stop(const Job *job, Run *run);

#endif

#include "job/positions.h"

void job_keep_past(Job *job) {
    for (OutputId id = OUT_PRINT; id < OUT_REPORT; id++) {
        job->outputs[id].keeps_text = true;
    }
}

Positions job_positions(const Job *job) {
    Positions positions;
    for (FeedSide side = FEED_READ; side < FEED_COUNT; side++) {
        positions.loaded[side] = job->hoppers[side].count;
        positions.fed[side] = job->hoppers[side].fed;
    }
    for (OutputId id = OUT_PRINT; id < OUT_COUNT; id++) {
        positions.written[id] = job->outputs[id].length;
    }
    return positions;
}

void job_return_to(Job *job, const Positions *positions) {
    for (FeedSide side = FEED_READ; side < FEED_COUNT; side++) {
        job->hoppers[side].count = positions->loaded[side];
        job->hoppers[side].fed = positions->fed[side];
    }
    for (OutputId id = OUT_PRINT; id < OUT_COUNT; id++) {
        job->outputs[id].length = positions->written[id];
    }
}

// The tapes and disks in a snapshot. What a program can change is stored whole; a protected image
// is known by its length and checksum.
#ifndef WORDMARK_JOB_SAVED_VOLUMES_H
#define WORDMARK_JOB_SAVED_VOLUMES_H

#include "job/job.h"
#include "media/snapshot.h"

bool save_volumes(SnapshotWriter *writer, Job *job, Problem *problem);

typedef struct SavedVolume {
    char *path; // NULL if nothing was mounted
    uint64_t protected;
    uint64_t length;
    uint64_t crc;
    uint64_t format;
    ReelPlace place;
    Spool content;
    Volume *replacement; // chosen to be mounted; NULL to keep what is there
    bool rewrites;       // the content goes into the volume
} SavedVolume;

// All zeros to begin with.
typedef struct SavedVolumes {
    SavedVolume slots[SLOT_COUNT];
} SavedVolumes;

// For a line whose key starts with "volume".
bool read_volume_line(SnapshotReader *reader, SavedVolumes *saved);

// Finds an image for each, and changes nothing.
bool find_saved_volumes(Job *job, SavedVolumes *saved, DiskModel model, Problem *problem);

// A failure to write is the job's trouble.
void adopt_saved_volumes(Job *job, SavedVolumes *saved);

void saved_volumes_free(SavedVolumes *saved);

#endif

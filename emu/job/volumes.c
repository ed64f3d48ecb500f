#include "job/volumes.h"

#include "job/job.h"
#include "media/pack.h"

#include <stdlib.h>
#include <string.h>

Phrase slot_name(unsigned slot) {
    return slot < SLOT_DISKS ? phrase("tape %u", slot + 1) : phrase("disk %u", slot - SLOT_DISKS);
}

bool parse_slot(const char *number, bool is_disk, unsigned *slot, Problem *problem) {
    uint64_t value = 0;
    if (is_disk ? !parse_number(number, DISK_DRIVES - 1, &value)
                : !parse_number(number, TAPE_UNITS, &value) || value == 0) {
        return FAIL(problem,
                    is_disk ? "the drives are 0 to 4 (which programs call 0, 2, 4, 6 and 8), not %s"
                            : "the units are 1 to 6, not %s",
                    number);
    }
    *slot = is_disk ? SLOT_DISKS + (unsigned)value : (unsigned)value - 1;
    return true;
}

Mounting parse_mounting(const char *text) {
    const bool protected = has_suffix(text, ",ro");
    return (Mounting){copy_prefix(text, strlen(text) - (protected ? 3 : 0)), protected};
}

Volume *volume_open(unsigned slot, const char *path, const char *name, bool protected,
                    DiskModel model, Problem *problem) {
    Volume *volume = allocate(sizeof *volume);
    Image *image = &volume->image;
    if (!(path != NULL ? image_open(image, path, protected, problem)
                       : image_open_scratch(image, name, problem)) ||
        !(slot < SLOT_DISKS ? reel_open(&volume->reel, image, tape_format_for(image->path), problem)
                            : pack_check(image, model, problem))) {
        volume_free(volume);
        return NULL;
    }
    return volume;
}

void volume_free(Volume *volume) {
    if (volume != NULL) {
        reel_close(&volume->reel);
        image_close(&volume->image);
        free(volume);
    }
}

void job_put_volume(Job *job, unsigned slot, Volume *volume) {
    Volumes *volumes = &job->volumes;
    volumes->mounted[slot] = volume;
    if (volume != NULL) {
        volume->image.keeps_past = volumes->keep_past;
        volume->fresh = image_mark(&volume->image);
        APPEND(volumes->all) = volume; // NOLINT(bugprone-sizeof-expression): of a pointer
    }
    if (slot < SLOT_DISKS) {
        memset(&job->machine.tapes.drives[slot], 0, sizeof(TapeDrive));
    }
}

bool job_mount(Job *job, unsigned slot, Mounting mounting, Problem *problem) {
    Volume *old = job->volumes.mounted[slot];
    if (slot > SLOT_DISKS && job->machine.model.disk_model == DISK_MODEL_1405) {
        return FAIL(problem, "%s: the 1405 is disk 0, and there is only one", mounting.path);
    }
    job_sync(job);
    job->volumes.mounted[slot] = NULL;
    const bool allowed = job_may_use(
        job, (PathUse){mounting.path, slot_name(slot).text, !mounting.protected}, problem);
    job->volumes.mounted[slot] = old;
    Volume *volume = allowed ? volume_open(slot, mounting.path, NULL, mounting.protected,
                                           job->machine.model.disk_model, problem)
                             : NULL;
    if (volume != NULL) {
        job_put_volume(job, slot, volume);
    }
    return volume != NULL;
}

Problem volume_status(const Job *job, unsigned slot) {
    const Volume *volume = job->volumes.mounted[slot];
    const Machine *m = &job->machine;
    const char *protection = volume->image.protected ? ", protected" : "";
    Problem status;
    if (slot >= SLOT_DISKS) {
        const bool is_1405 = m->model.disk_model == DISK_MODEL_1405;
        const unsigned place = m->disks.drives[slot - SLOT_DISKS].cylinder;
        describe_problem(
            &status, "%s (%s%s), at %s", volume->image.path, is_1405 ? "1405" : "1311", protection,
            is_1405 ? phrase("record %u", place * 10).text : phrase("cylinder %u", place).text);
    } else {
        const uint64_t records = volume->reel.place.records;
        describe_problem(&status, "%s (%s%s), %s", volume->image.path,
                         tape_format_name(volume->reel.format), protection,
                         m->tapes.drives[slot].unloaded ? "unloaded"
                         : records == 0                 ? "at the load point"
                                        : phrase("after %s", counted(records, "record").text).text);
    }
    return status;
}

void volumes_free(Volumes *volumes) {
    for (size_t i = 0; i < volumes->all.count; i++) {
        volume_free(volumes->all.items[i]);
    }
    free(volumes->all.items);
}

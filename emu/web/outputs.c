#include "web/outputs.h"

#include "base/minmax.h"
#include "job/snapshot.h"
#include "media/printout.h"
#include "web/exports.h"
#include "web/json.h"
#include "web/session.h"

#include <stdlib.h>
#include <string.h>

enum { BLOCK_SIZE = 1 << 16 };

static OutputId output_named(const char *which) {
    if (strcmp(which, "punch") == 0) {
        return OUT_PUNCH;
    }
    return strcmp(which, "typed") == 0 ? OUT_TYPED : OUT_PRINT;
}

// Returns the text that `paper` reads, for the caller to free.
static char *read_between(OutputId id, RowStart start, uint64_t end, Printout *paper) {
    const size_t length = (size_t)(end - start.offset);
    char *text = allocate(length + 1);
    spool_read(&session.job->outputs[id].text, start.offset, text, length);
    *paper = (Printout){text, text + length, start.line, session.job->machine.printer.tape.lines};
    return text;
}

// The last row is read again, since it may have been struck again, taken back or cut by a block.
static RowStart take_last_row(RowIndex *index, uint64_t length) {
    while (index->starts.count > 0) {
        const RowStart last = index->starts.items[--index->starts.count];
        if (last.offset <= length) {
            return last;
        }
    }
    return (RowStart){0, 0};
}

size_t outputs_count_rows(OutputId id) {
    RowIndex *index = &session.rows[id];
    const uint64_t length = session.job->outputs[id].length;
    if (index->revision != session.panel->revision) {
        index->revision = session.panel->revision;
        index->starts.count = 0;
    }
    uint64_t end = 0;
    do {
        const RowStart from = take_last_row(index, length);
        end = MIN(MAX(end, from.offset) + BLOCK_SIZE, length);
        Printout paper;
        PaperRow row;
        char *text = read_between(id, from, end, &paper);
        for (RowStart next = from; printout_next(&paper, &row);
             next = (RowStart){from.offset + (uint32_t)(paper.rest - text), paper.line}) {
            APPEND(index->starts) = next;
        }
        free(text);
    } while (end < length);
    return index->starts.count;
}

const char *page_rows(const char *which, unsigned first, unsigned count) {
    const OutputId id = output_named(which);
    const RowIndex *index = &session.rows[id];
    const uint64_t length = session.job->outputs[id].length;
    json_array(NULL);
    if (session.job->history.searching || first >= outputs_count_rows(id)) {
        return json_reply();
    }
    const size_t after = (size_t)first + count;
    const uint64_t end = after < index->starts.count ? index->starts.items[after].offset : length;
    Printout paper;
    PaperRow row;
    char *text = read_between(id, index->starts.items[first], end, &paper);
    while (printout_next(&paper, &row)) {
        json_object(NULL);
        json_bytes("text", row.text, row.length);
        json_number("line", row.line);
        json_close();
    }
    free(text);
    return json_reply();
}

static FILE *create(const char *path, Problem *problem) {
    FILE *file = fopen(path, "wb");
    if (file == NULL) {
        describe_errno(problem, path, "write");
    }
    return file;
}

static const char *finish(FILE *file, const char *path, Problem *problem) {
    if (file != NULL && fclose(file) != 0) {
        describe_errno(problem, path, "write");
    }
    return json_reply_text(problem->text);
}

const char *page_save_output(const char *which, const char *path) {
    Output *output = &session.job->outputs[output_named(which)];
    Problem problem = {""};
    FILE *file = create(path, &problem);
    for (uint64_t at = 0; file != NULL && at < output->length; at += BLOCK_SIZE) {
        char block[BLOCK_SIZE];
        const size_t count = (size_t)MIN(output->length - at, BLOCK_SIZE);
        spool_read(&output->text, at, block, count);
        fwrite(block, 1, count, file);
    }
    return finish(file, path, &problem);
}

// A tape that came out of a snapshot has no file of its own, so the bytes come from the image.
const char *page_save_volume(unsigned slot, const char *path) {
    Volume *volume = slot < SLOT_COUNT ? session.job->volumes.mounted[slot] : NULL;
    if (volume == NULL) {
        return json_reply_text("nothing is mounted there");
    }
    Image *image = &volume->image;
    Problem problem = {""};
    FILE *file = create(path, &problem);
    for (uint64_t at = 0; !has_problem(&problem) && at < image->length; at += BLOCK_SIZE) {
        const size_t count = (size_t)MIN(image->length - at, BLOCK_SIZE);
        const uint8_t *bytes = image_view(image, at, count, &problem);
        if (bytes != NULL) {
            fwrite(bytes, 1, count, file);
        }
    }
    return finish(file, path, &problem);
}

const char *page_save_snapshot(const char *path) {
    Problem problem;
    if (session.job->history.searching) {
        return json_reply_text("the prompt has the machine; press Stop first");
    }
    return json_reply_text(job_save(session.job, path, &problem) ? "" : problem.text);
}

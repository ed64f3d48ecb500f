#include "media/pack.h"

#include "base/words.h"

#include <string.h>

static size_t sector_length(DiskModel model) {
    return model == DISK_MODEL_1405 ? RECORD_1405_LENGTH : SECTOR_1311_LENGTH;
}

bool pack_check(Image *image, DiskModel model, Problem *problem) {
    const uint64_t most =
        sector_length(model) * (model == DISK_MODEL_1405 ? RECORDS_1405 : PACK_SECTORS);
    return image->length <= most ||
           FAIL(problem,
                "%s: is %s, but a %s holds %s; is it another kind of image? See --disk-model",
                image->path, counted(image->length, "byte").text,
                model == DISK_MODEL_1405 ? "1405" : "1311 pack", with_commas(most).text);
}

bool pack_read(Image *image, DiskModel model, unsigned sector, Char *text, Problem *problem) {
    const size_t length = sector_length(model);
    const uint64_t offset = (uint64_t)sector * length;
    memset(text, CH_BLANK, length);
    if (offset >= image->length) {
        return true;
    }
    const size_t present =
        image->length - offset < length ? (size_t)(image->length - offset) : length;
    const uint8_t *bytes = image_view(image, offset, present, problem);
    for (size_t i = 0; bytes != NULL && i < present; i++) {
        text[i] = bytes[i] & (WORD_MARK | CODE_BITS);
    }
    return bytes != NULL;
}

bool pack_write(Image *image, DiskModel model, unsigned sector, const Char *text,
                Problem *problem) {
    return image_write(image, (uint64_t)sector * sector_length(model), text, sector_length(model),
                       problem);
}

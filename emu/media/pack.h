// Disk images: fixed-length sectors with no header. A file may be short; the rest is blank.
#ifndef WORDMARK_MEDIA_PACK_H
#define WORDMARK_MEDIA_PACK_H

#include "machine/devices.h"
#include "media/image.h"

// Refuses a file that cannot be such an image, before a program writes over it.
bool pack_check(Image *image, DiskModel model, Problem *problem);

bool pack_read(Image *image, DiskModel model, unsigned sector, Char *text, Problem *problem);
bool pack_write(Image *image, DiskModel model, unsigned sector, const Char *text, Problem *problem);

#endif

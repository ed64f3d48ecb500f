// The part of zlib's interface that Wordmark uses. Debian's Emscripten has no zlib, so src/zlib.ts
// supplies these from pako, which is zlib in JavaScript and which the page needs for links anyway.
#ifndef WORDMARK_WEB_ZLIB_H
#define WORDMARK_WEB_ZLIB_H

#include "web/imports.h"

#include <stddef.h>

enum {
    Z_OK = 0,
    Z_STREAM_END = 1,
    Z_BUF_ERROR = -5,
    Z_NO_FLUSH = 0,
    Z_DEFLATED = 8,
    MAX_WBITS = 15
};

typedef unsigned int uInt;

// src/zlib.ts knows the order of these.
typedef struct z_stream {
    unsigned char *next_in;
    uInt avail_in;
    unsigned char *next_out;
    uInt avail_out;
    const char *msg; // is always NULL
} z_stream;

IMPORT("inflateInit2") int inflateInit2(z_stream *stream, int window_bits);
IMPORT("inflate") int inflate(z_stream *stream, int flush);
IMPORT("inflateReset") int inflateReset(z_stream *stream);
IMPORT("inflateEnd") int inflateEnd(z_stream *stream);
IMPORT("crc32") unsigned long crc32_z(unsigned long crc, const void *bytes, size_t count);

#define crc32 crc32_z

static inline const char *zError(int status) {
    (void)status;
    return "its data are not valid";
}

#endif

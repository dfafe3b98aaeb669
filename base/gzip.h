// Unpacks gzip or zlib data in memory.
#ifndef BASE_GZIP_H
#define BASE_GZIP_H

#include <stdbool.h>
#include <stddef.h>

#include "base/stop.h"
#include "base/text.h"

typedef enum {
    GZIP_UNPACKED,
    GZIP_CUT_OFF,
    GZIP_DAMAGED,
    GZIP_TOO_LARGE,
    GZIP_BOMB, // past 256 MiB, it has grown more than a hundredfold
    GZIP_STOPPED,
} GzipResult;

bool gzip_has_signature(const Text *bytes);
// Replaces the bytes, of which there are fewer than 2^32, by the contents of all their members.
GzipResult gzip_unpack(Text *bytes, size_t size_limit, const Stop *stop);

#endif

// Unpacks gzip or zlib data in memory, packs it, and reads a file piece by piece.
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
// One member, made for speed rather than size. There are fewer than 2^31 bytes.
Text gzip_pack(const char *bytes, size_t count);

// A file that may or may not be packed.
typedef struct gzFile_s GzipFile;

// Null, with errno set, if it cannot be opened.
GzipFile *gzip_open(const char *path);
// Returns the number of bytes, which is zero at the end. A failure sets `fault` as well.
size_t gzip_read(GzipFile *file, char *bytes, size_t size, const char **fault);
void gzip_close(GzipFile *file);

#endif

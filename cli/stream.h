// A buffered output that remembers its first failure, so that a full disk or a closed pipe ends
// the run with an error.
#ifndef CLI_STREAM_H
#define CLI_STREAM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

typedef struct {
    const char *path; // null or "-" for standard output
    FILE *file;       // opened by the first write, so that a failed run leaves an old file alone
    int error;        // an errno, or zero
} Stream;

bool is_standard_output(const char *path);

// Each returns false once anything has failed.
bool stream_write(Stream *stream, const char *bytes, size_t count);
bool stream_flush(Stream *stream);
bool stream_close(Stream *stream);

#endif

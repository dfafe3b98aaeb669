// A buffered output that remembers its first failure, so that a full disk or a closed pipe ends
// the run with an error. An old file stays as it is until the stream is committed.
#ifndef CLI_STREAM_H
#define CLI_STREAM_H

#include <stdbool.h>
#include <stddef.h>

#include "batch/draft.h"

// It is opened by the first write.
typedef struct {
    const char *path; // null or "-" for standard output
    bool is_direct;   // the file has nothing to lose, so it is written with no draft
    FILE *file;
    Draft draft;
    int error; // an errno, or zero
} Stream;

// Also if the path is another name of the file that standard output goes to.
bool is_standard_output(const char *path);

// Unless it is open already, a direct stream then leaves even an empty file alone, which may be an
// included one.
void stream_spare_old_file(Stream *stream);

// Each returns false once anything has failed.
bool stream_write(Stream *stream, const char *bytes, size_t count);
bool stream_flush(Stream *stream);
bool stream_close(Stream *stream);
// These two are for a closed stream. The first replaces the old file with the draft, and the second
// copies the draft to standard output.
bool stream_commit(Stream *stream);
bool stream_divert(Stream *stream);

#endif

#include "cli/stream.h"

#include <errno.h>
#include <string.h>

bool is_standard_output(const char *path) {
    return !path || strcmp(path, "-") == 0;
}

static bool note_outcome(Stream *stream, bool succeeded) {
    if (!succeeded && stream->error == 0) stream->error = errno != 0 ? errno : EIO;
    return stream->error == 0;
}

bool stream_write(Stream *stream, const char *bytes, size_t count) {
    if (stream->error != 0) return false;
    if (!stream->file)
        stream->file = is_standard_output(stream->path) ? stdout : fopen(stream->path, "w");
    return note_outcome(stream, stream->file && fwrite(bytes, 1, count, stream->file) == count);
}

bool stream_flush(Stream *stream) {
    return note_outcome(stream, !stream->file || fflush(stream->file) == 0);
}

bool stream_close(Stream *stream) {
    if (is_standard_output(stream->path) || !stream->file) return stream_flush(stream);
    FILE *file = stream->file;
    stream->file = NULL;
    return note_outcome(stream, fclose(file) == 0);
}

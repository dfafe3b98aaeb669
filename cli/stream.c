#include "cli/stream.h"

#include <errno.h>

static bool note_outcome(Stream *stream, bool succeeded) {
    if (!succeeded && stream->error == 0) stream->error = errno != 0 ? errno : EIO;
    return stream->error == 0;
}

bool stream_write(Stream *stream, const char *bytes, size_t count) {
    if (stream->error != 0) return false;
    if (!stream->file) stream->file = stream->path ? fopen(stream->path, "w") : stdout;
    return note_outcome(stream, stream->file && fwrite(bytes, 1, count, stream->file) == count);
}

bool stream_flush(Stream *stream) {
    return note_outcome(stream, !stream->file || fflush(stream->file) == 0);
}

bool stream_close(Stream *stream) {
    if (!stream->path || !stream->file) return stream_flush(stream);
    FILE *file = stream->file;
    stream->file = NULL;
    return note_outcome(stream, fclose(file) == 0);
}

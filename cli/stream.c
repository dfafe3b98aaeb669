#include "cli/stream.h"

#include <errno.h>
#include <string.h>

#include "batch/files.h"

bool is_standard_output(const char *path) {
    return !path || strcmp(path, "-") == 0 || is_same_place(path, STANDARD_OUTPUT);
}

void stream_spare_old_file(Stream *stream) {
    stream->is_direct = stream->is_direct && !is_regular_file(stream->path);
}

static bool note_error(Stream *stream, int error) {
    if (stream->error == 0) stream->error = error;
    return stream->error == 0;
}

static bool note_outcome(Stream *stream, bool succeeded) {
    return note_error(stream, succeeded ? 0 : errno != 0 ? errno : EIO);
}

static bool open_stream(Stream *stream) {
    if (is_standard_output(stream->path)) {
        stream->file = stdout;
        return true;
    }
    if (stream->is_direct) {
        stream->draft.file = fopen(stream->path, "we");
        note_outcome(stream, stream->draft.file != NULL);
    } else {
        note_error(stream, draft_open(&stream->draft, stream->path));
    }
    stream->file = stream->draft.file;
    return stream->file != NULL;
}

bool stream_write(Stream *stream, const char *bytes, size_t count) {
    if (stream->error != 0 || (!stream->file && !open_stream(stream))) return false;
    return note_outcome(stream, fwrite(bytes, 1, count, stream->file) == count);
}

bool stream_flush(Stream *stream) {
    return note_outcome(stream, !stream->file || fflush(stream->file) == 0);
}

bool stream_close(Stream *stream) {
    stream_flush(stream);
    stream->file = NULL;
    return note_error(stream, draft_close(&stream->draft));
}

bool stream_commit(Stream *stream) {
    return stream->error == 0 && note_error(stream, draft_commit(&stream->draft));
}

bool stream_divert(Stream *stream) {
    FILE *draft = fopen(stream->draft.path, "re");
    if (!draft) return note_outcome(stream, false);
    for (int next; (next = getc(draft)) != EOF;) putchar(next);
    fclose(draft);
    return note_outcome(stream, fflush(stdout) == 0);
}

#include "base/gzip.h"

#include <errno.h>
#include <string.h>
#include <zlib.h>

enum { WRITE_GZIP_HEADER = 16, EXPECT_EITHER_HEADER = 32, CHUNK_SIZE = 1 << 18 };
enum { LARGEST_GROWTH = 100, SIZE_FOR_ANY_GROWTH = 256 << 20 };

bool gzip_has_signature(const Text *bytes) {
    return bytes->count >= 2 && bytes->items[0] == '\x1f' && bytes->items[1] == '\x8b';
}

// Tapes and some archivers fill the last block with zeros.
static bool only_padding_is_left(const z_stream *stream) {
    for (uInt i = 0; i < stream->avail_in; i++) {
        if (stream->next_in[i] != 0) return false;
    }
    return true;
}

static GzipResult inflate_members(z_stream *stream, Text *unpacked, size_t size_limit,
                                  const Stop *stop) {
    size_t packed_size = stream->avail_in;
    while (!stop_requested(stop)) {
        VEC_RESERVE(unpacked, unpacked->count + CHUNK_SIZE);
        stream->next_out = (Bytef *)unpacked->items + unpacked->count;
        stream->avail_out = CHUNK_SIZE;
        int status = inflate(stream, Z_NO_FLUSH);
        unpacked->count += CHUNK_SIZE - stream->avail_out;
        if (unpacked->count > size_limit) return GZIP_TOO_LARGE;
        if (unpacked->count > SIZE_FOR_ANY_GROWTH &&
            unpacked->count / LARGEST_GROWTH > packed_size - stream->avail_in)
            return GZIP_BOMB;
        if (status == Z_MEM_ERROR) memory_exhausted();
        if (status == Z_BUF_ERROR) return GZIP_CUT_OFF;
        if (status == Z_STREAM_END) {
            if (only_padding_is_left(stream)) return GZIP_UNPACKED;
            status = inflateReset(stream);
        }
        if (status != Z_OK) return GZIP_DAMAGED;
    }
    return GZIP_STOPPED;
}

GzipResult gzip_unpack(Text *bytes, size_t size_limit, const Stop *stop) {
    z_stream stream = {.next_in = (Bytef *)bytes->items, .avail_in = (uInt)bytes->count};
    if (inflateInit2(&stream, MAX_WBITS + EXPECT_EITHER_HEADER) != Z_OK) memory_exhausted();
    Text unpacked = {0};
    GzipResult result = inflate_members(&stream, &unpacked, size_limit, stop);
    inflateEnd(&stream);
    text_append(&unpacked, "");
    VEC_FREE(bytes);
    *bytes = unpacked;
    return result;
}

Text gzip_pack(const char *bytes, size_t count) {
    z_stream stream = {.next_in = (Bytef *)bytes, .avail_in = (uInt)count};
    if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, MAX_WBITS + WRITE_GZIP_HEADER,
                     MAX_MEM_LEVEL, Z_DEFAULT_STRATEGY) != Z_OK)
        memory_exhausted();
    Text packed = {0};
    stream.avail_out = (uInt)deflateBound(&stream, count);
    VEC_RESERVE(&packed, stream.avail_out);
    stream.next_out = (Bytef *)packed.items;
    deflate(&stream, Z_FINISH);
    packed.count = stream.total_out;
    deflateEnd(&stream);
    return packed;
}

GzipFile *gzip_open(const char *path) {
    return gzopen(path, "re");
}

size_t gzip_read(GzipFile *file, char *bytes, size_t size, const char **fault) {
    size_t count = gzfread(bytes, 1, size, file);
    int status = Z_OK;
    gzerror(file, &status);
    if (status == Z_MEM_ERROR) memory_exhausted();
    if (status == Z_ERRNO) *fault = strerror(errno);
    if (status == Z_BUF_ERROR) *fault = "the gzip data is cut off";
    if (status == Z_DATA_ERROR) *fault = "the gzip data is damaged";
    return count;
}

void gzip_close(GzipFile *file) {
    gzclose(file);
}

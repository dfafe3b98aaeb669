#include "base/input.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/encoding.h"
#include "base/gzip.h"
#include "base/packed_text.h"
#include "base/unicode.h"

enum {
    // Decoding can triple a text, and a location has 32 bits.
    LARGEST_INPUT = UINT32_MAX / 3,
    READ_SIZE = 1 << 16,
    LARGEST_READ = 1 << 24,
    POLL_MILLISECONDS = 50,
};

static size_t size_limit(const InputRequest *request) {
    return request->size_limit > 0 ? request->size_limit : LARGEST_INPUT;
}

static bool refuse(const InputRequest *request, const char *name, const char *cause) {
    ErrorKind kind = request->asked_at.source != 0 ? ERROR_INCLUDE : ERROR_GENERAL;
    return report_error(request->diagnostics, kind, request->asked_at, "cannot read '%s': %s", name,
                        cause);
}

static bool refuse_as_the_system_did(const InputRequest *request, const char *name) {
    bool is_missing = errno == ENOENT;
    char cause[128] = "";
    strerror_r(errno, cause, sizeof cause);
    refuse(request, name, cause);
    return is_missing && report_quoted_lookalike(request->diagnostics);
}

static bool refuse_size(const InputRequest *request, const char *name) {
    refuse(request, name, "it is too large");
    return report_note(request->diagnostics, (Location){0}, "the limit is %zu bytes, unpacked",
                       size_limit(request));
}

// A download that has failed at once leaves too little for a signature, and only the name tells.
static bool is_gzipped(const char *name, const Text *bytes) {
    const char *ending = strrchr(name, '.');
    return gzip_has_signature(bytes) ||
           (bytes->count < 2 && ending && strcasecmp(ending, ".gz") == 0);
}

static bool unpack(const InputRequest *request, const char *name, Text *bytes) {
    if (!is_gzipped(name, bytes)) return true;
    switch (gzip_unpack(bytes, size_limit(request), request->stop)) {
    case GZIP_UNPACKED: return true;
    case GZIP_CUT_OFF: return refuse(request, name, "the gzip data is cut off before its end");
    case GZIP_DAMAGED: return refuse(request, name, "the gzip data is damaged");
    case GZIP_TOO_LARGE: return refuse_size(request, name);
    case GZIP_BOMB:
        return refuse(request, name, "it is too large for its packed size: unpack it first");
    case GZIP_STOPPED: break;
    }
    return false;
}

static bool unpack_checker(const InputRequest *request, const char *name, Text *bytes) {
    GzipResult result = packed_text_unpack(bytes, size_limit(request), request->stop);
    if (result == GZIP_UNPACKED || result == GZIP_STOPPED) return result == GZIP_UNPACKED;
    if (result == GZIP_TOO_LARGE || result == GZIP_BOMB) return refuse_size(request, name);
    return refuse(request, name, "the compiled checker is damaged or cut off");
}

// These are often given in place of text, and no encoding would help.
static bool is_plain_text(const InputRequest *request, const char *name, const Text *bytes) {
    static const struct {
        const char *signature, *fault;
    } formats[] = {
        {"\xFD\x37zXZ", "it is packed with xz: unpack it first"},
        {"BZh91AY&SY", "it is packed with bzip2: unpack it first"},
        {"\x28\xB5\x2F\xFD", "it is packed with zstd: unpack it first"},
        {"\x1F\x8B", "it is gzipped twice: unpack it first"},
        {"PK\3\4", "it is a zip archive or an office document, not plain text"},
        {"{\\rtf", "it is rich text: save it as plain text"},
    };
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (strncmp(bytes->items, formats[i].signature, strlen(formats[i].signature)) == 0)
            return refuse(request, name, formats[i].fault);
    }
    return true;
}

static bool decode(const InputRequest *request, const char *name, Text *bytes) {
    bool is_packed = request->may_be_packed && bytes->items[0] == '@';
    if (is_packed && !unpack_checker(request, name, bytes)) return false;
    bool is_output = request->may_be_output && utf8_is_valid(bytes->items, bytes->count);
    if (!encoding_decode(bytes, is_output || is_packed ? NULL : request->encoding))
        return refuse(request, name, "this system's iconv does not know its encoding");
    return bytes->count < UINT32_MAX || refuse_size(request, name);
}

// Frees the bytes.
static uint32_t add_source(const InputRequest *request, const char *name, Text *bytes) {
    text_append(bytes, "");
    bool fits = bytes->count <= size_limit(request) || refuse_size(request, name);
    bool is_text = fits && unpack(request, name, bytes) && is_plain_text(request, name, bytes) &&
                   decode(request, name, bytes);
    uint32_t source = is_text ? sources_add(request->sources, name, bytes) : 0;
    VEC_FREE(bytes);
    return source;
}

// Returns false if told to stop first.
static bool wait_for_data(int descriptor, const Stop *stop) {
    struct pollfd watched = {.fd = descriptor, .events = POLLIN};
    while (!stop_requested(stop)) {
        int ready = poll(&watched, 1, POLL_MILLISECONDS);
        if (ready > 0 || (ready < 0 && errno != EINTR)) return true;
    }
    return false;
}

static bool read_to_end(const InputRequest *request, int descriptor, const char *name,
                        Text *bytes) {
    struct stat status;
    bool is_regular = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
    size_t expected = is_regular ? (size_t)status.st_size : 0;
    if (expected > size_limit(request)) return refuse_size(request, name);
    VEC_RESERVE(bytes, expected + 1);
    while (bytes->count <= size_limit(request)) {
        if (!wait_for_data(descriptor, request->stop)) return false;
        if (bytes->count == bytes->capacity) VEC_RESERVE(bytes, bytes->count + READ_SIZE);
        size_t room = bytes->capacity - bytes->count;
        ssize_t got = read(descriptor, bytes->items + bytes->count,
                           room < LARGEST_READ ? room : LARGEST_READ);
        if (got == 0) break;
        if (got > 0) {
            bytes->count += (size_t)got;
        } else if (errno != EINTR && errno != EAGAIN) {
            return refuse_as_the_system_did(request, name);
        }
    }
    return true;
}

uint32_t input_read_descriptor(const InputRequest *request, int descriptor, const char *name) {
    Text bytes = {0};
    if (read_to_end(request, descriptor, name, &bytes)) return add_source(request, name, &bytes);
    VEC_FREE(&bytes);
    return 0;
}

uint32_t input_read_file(const InputRequest *request, const char *path) {
    if (strcmp(path, "-") == 0) return input_read_descriptor(request, STDIN_FILENO, "stdin");
    // A blocking open of a named pipe would wait for its writer past any time limit.
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0) return refuse_as_the_system_did(request, path);
    uint32_t source = input_read_descriptor(request, descriptor, path);
    close(descriptor);
    return source;
}

uint32_t input_read_bytes(const InputRequest *request, const char *name, const char *bytes,
                          size_t count) {
    Text copy = {0};
    text_append_bytes(&copy, bytes, count);
    return add_source(request, name, &copy);
}

size_t input_folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    struct stat status;
    bool is_pipe =
        strcmp(path, "/dev/stdin") == 0 || (stat(path, &status) == 0 && !S_ISREG(status.st_mode));
    return slash && !is_pipe ? (size_t)(slash + 1 - path) : 0;
}

// Reads files and pipes into sources. An input may be gzipped; encoding.h says how it is decoded.
#ifndef BASE_INPUT_H
#define BASE_INPUT_H

#include <stddef.h>
#include <stdint.h>

#include "base/diagnostics.h"
#include "base/source.h"
#include "base/stop.h"

typedef struct {
    Sources *sources;
    Diagnostics *diagnostics;
    const Stop *stop;     // ends the wait for a pipe
    size_t size_limit;    // in bytes after unpacking; zero for the most that a location can address
    Location asked_at;    // where a failure is reported
    const char *encoding; // null for UTF-8
    bool may_be_output;   // of this program, which writes UTF-8 whatever the encoding
    bool may_be_packed;   // see packed_text.h; what that holds is UTF-8
} InputRequest;

// Each returns the number of the new source. Zero means that it has reported an error, or that
// it was told to stop. The path "-" is standard input.
uint32_t input_read_file(const InputRequest *request, const char *path);
uint32_t input_read_descriptor(const InputRequest *request, int descriptor, const char *name);
uint32_t input_read_bytes(const InputRequest *request, const char *name, const char *bytes,
                          size_t count);

// The length of the path's folder, last slash included, from which paths in the file are taken.
// It is zero for the current folder, which is what a pipe has.
size_t input_folder_length(const char *path);

#endif

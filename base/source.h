// The texts that locations point into. Whatever a file's encoding, its source is UTF-8 with "\n"
// line ends and a null character after the last byte. A zeroed Sources is empty.
#ifndef BASE_SOURCE_H
#define BASE_SOURCE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/location.h"
#include "base/text.h"

typedef struct {
    char *name; // a path, or a word such as "stdin"
    const char *text;
    uint32_t length;
    bool is_owned;        // the text is freed with the source
    bool is_library;      // part of the program, so messages prefer a place in the user's own text
    IndexVec line_starts; // made when a position is first asked for
} Source;

typedef VEC(Source *) Sources;

// Both count from 1, and a column counts characters, not bytes.
typedef struct {
    uint32_t line, column;
} Position;

// Each returns the new source's number, which is never zero. This one takes over the text, which
// is clean already (see base/input.h), and leaves it empty.
uint32_t sources_add(Sources *sources, const char *name, Text *text);
// The text ends with a null character and outlives the sources; it is not copied.
uint32_t sources_add_library(Sources *sources, const char *name, const char *text, size_t length);
void sources_free(Sources *sources);

static inline const Source *source_at(const Sources *sources, uint32_t number) {
    return sources->items[number - 1];
}

// Where a span starts, and where its last character is. The location is not nowhere.
Position source_start(const Sources *sources, Location location);
Position source_end(const Sources *sources, Location location);
// The span of the line in which a location starts, without the line end.
Location source_line(const Sources *sources, Location location);
// Appends "file:line:column".
void source_append_place(Text *text, const Sources *sources, Location location);

// From the start of the first to the end of the last.
static inline Location location_join(Location first, Location last) {
    if (first.source != last.source || last.offset < first.offset) return first;
    return (Location){first.source, first.offset, last.offset + last.length - first.offset};
}

#endif

#include "base/source.h"

#include <assert.h>
#include <inttypes.h>
#include <string.h>

#include "base/unicode.h"

static uint32_t add_source(Sources *sources, const char *name, Source source) {
    source.name = memory_copy(name, strlen(name) + 1, 1);
    Source *stored = memory_copy(&source, 1, sizeof source);
    VEC_PUSH(sources, stored);
    return (uint32_t)sources->count;
}

uint32_t sources_add(Sources *sources, const char *name, Text *text) {
    assert(text->count < UINT32_MAX);
    text_append(text, "");
    Source source = {.text = text->items, .length = (uint32_t)text->count, .is_owned = true};
    *text = (Text){0};
    return add_source(sources, name, source);
}

uint32_t sources_add_library(Sources *sources, const char *name, const char *text, size_t length) {
    Source source = {.text = text, .length = (uint32_t)length, .is_library = true};
    return add_source(sources, name, source);
}

void sources_free(Sources *sources) {
    for (size_t i = 0; i < sources->count; i++) {
        Source *source = sources->items[i];
        if (source->is_owned) memory_free((void *)source->text);
        memory_free(source->name);
        VEC_FREE(&source->line_starts);
        memory_free(source);
    }
    VEC_FREE(sources);
}

static void find_line_starts(Source *source) {
    VEC_PUSH(&source->line_starts, 0);
    for (const char *end = strchr(source->text, '\n'); end; end = strchr(end + 1, '\n')) {
        VEC_PUSH(&source->line_starts, (uint32_t)(end + 1 - source->text));
    }
}

// Counts from zero.
static size_t line_of(Source *source, uint32_t offset) {
    if (source->line_starts.count == 0) find_line_starts(source);
    size_t low = 0;
    size_t high = source->line_starts.count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        *(source->line_starts.items[middle] <= offset ? &low : &high) = middle;
    }
    return low;
}

static Position position_of(Source *source, uint32_t offset) {
    if (offset > source->length) offset = source->length;
    while (offset > 0 && utf8_is_continuation(source->text[offset])) offset--;
    size_t line = line_of(source, offset);
    uint32_t start = source->line_starts.items[line];
    size_t column = utf8_character_count(source->text + start, offset - start);
    return (Position){(uint32_t)line + 1, (uint32_t)column + 1};
}

Position source_start(const Sources *sources, Location location) {
    return position_of(sources->items[location.source - 1], location.offset);
}

Position source_end(const Sources *sources, Location location) {
    uint32_t last = location.offset + (location.length > 0 ? location.length - 1 : 0);
    return position_of(sources->items[location.source - 1], last);
}

Location source_line(const Sources *sources, Location location) {
    Source *source = sources->items[location.source - 1];
    size_t line = line_of(source, location.offset);
    uint32_t start = source->line_starts.items[line];
    return (Location){location.source, start, (uint32_t)strcspn(source->text + start, "\n")};
}

void source_append_place(Text *text, const Sources *sources, Location location) {
    Position position = source_start(sources, location);
    text_append_format(text, "%s:%" PRIu32 ":%" PRIu32, source_at(sources, location.source)->name,
                       position.line, position.column);
}

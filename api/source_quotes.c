// How reports refer to the model's text.
#include <ctype.h>

#include "api/reports.h"
#include "base/json.h"
#include "base/unicode.h"

enum { LONGEST_QUOTATION = 100 };

void append_quotation(Text *text, const Sources *sources, Location location) {
    const char *source = source_at(sources, location.source)->text + location.offset;
    size_t start = text->count;
    bool has_gap = false;
    text_append(text, "");
    for (uint32_t i = 0; i < location.length; i++) {
        if (text->count - start >= LONGEST_QUOTATION && !utf8_is_continuation(source[i])) {
            text_append(text, " ...");
            return;
        }
        bool is_space = isspace((unsigned char)source[i]);
        if (!is_space && has_gap && text->count > start) text_append_character(text, ' ');
        if (!is_space) text_append_character(text, source[i]);
        has_gap = is_space;
    }
}

void append_place_as_json(Text *text, const Sources *sources, Location location) {
    text_append(text, "\"file\": ");
    json_append_string(text, source_at(sources, location.source)->name);
    text_append_format(text, ", \"line\": %u", source_start(sources, location).line);
}

Location place_in_model(const Run *run, uint32_t origin) {
    const Origin *origins = run->compilation.model.origins.items;
    for (; origin != 0; origin = origins[origin].parent) {
        Location location = origins[origin].location;
        if (location.source != 0 && !source_at(&run->sources, location.source)->is_library)
            return location;
    }
    return (Location){0};
}

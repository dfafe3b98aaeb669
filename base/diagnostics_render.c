// Diagnostics as text for people and as JSON for programs.
#include <inttypes.h>

#include "base/diagnostics.h"
#include "base/json.h"
#include "base/unicode.h"

enum {
    BYTES_BEFORE_CARET = 80, // a data file may be one line of megabytes
    BYTES_SHOWN = 160,
    NOTES_AT_EACH_END = 8, // a runaway recursion leaves thousands
};

static const char ellipsis[] = "...";

static uint32_t character_start(const char *source, uint32_t offset) {
    while (offset > 0 && utf8_is_continuation(source[offset])) offset--;
    return offset;
}

// Control characters would move the cursor, and with it the caret.
static void append_printable(Text *text, const char *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        bool is_control = (unsigned char)bytes[i] < ' ' && bytes[i] != '\t';
        text_append_bytes(text, is_control ? "?" : &bytes[i], 1);
    }
}

static void append_underline(Text *text, const char *source, uint32_t start, uint32_t end,
                             Location location) {
    for (uint32_t at = start; at < location.offset; at++) {
        if (!utf8_is_continuation(source[at])) text_append(text, source[at] == '\t' ? "\t" : " ");
    }
    text_append(text, "^");
    for (uint32_t at = location.offset + 1; at < end && at < location.offset + location.length;
         at++) {
        if (!utf8_is_continuation(source[at])) text_append(text, "~");
    }
    text_append(text, "\n");
}

static void append_excerpt(Text *text, const Sources *sources, Location location) {
    const char *source = source_at(sources, location.source)->text;
    Location line = source_line(sources, location);
    uint32_t start = line.offset;
    uint32_t end = line.offset + line.length;
    if (location.offset - start > BYTES_BEFORE_CARET && line.length > BYTES_SHOWN) {
        start = character_start(source, location.offset - BYTES_BEFORE_CARET);
    }
    if (end - start > BYTES_SHOWN) end = character_start(source, start + BYTES_SHOWN);

    size_t margin_start = text->count;
    text_append_format(text, "%5" PRIu32, source_start(sources, location).line);
    int margin = (int)(text->count - margin_start);
    const char *cut = start > line.offset ? ellipsis : "";
    text_append_format(text, " | %s", cut);
    append_printable(text, source + start, end - start);
    if (end < line.offset + line.length) text_append(text, ellipsis);
    text_append_format(text, "\n%*s | %*s", margin, "", *cut ? (int)sizeof ellipsis - 1 : 0, "");
    append_underline(text, source, start, end, location);
}

static bool is_in_users_text(const Sources *sources, Location location) {
    return location.source != 0 && !source_at(sources, location.source)->is_library;
}

Location diagnostic_place(const Sources *sources, const Diagnostic *diagnostic) {
    if (diagnostic->location.source == 0 || is_in_users_text(sources, diagnostic->location)) {
        return diagnostic->location;
    }
    for (size_t i = 0; i < diagnostic->notes.count; i++) {
        Location location = diagnostic->notes.items[i].location;
        if (is_in_users_text(sources, location)) return location;
    }
    return diagnostic->location;
}

static void append_heading(Text *text, const Sources *sources, Location location, const char *label,
                           const char *message) {
    if (location.source != 0) {
        source_append_place(text, sources, location);
        text_append(text, ": ");
    }
    text_append_format(text, "%s: %s\n", label, message);
}

static bool is_note_shown(size_t index, size_t count) {
    return index < NOTES_AT_EACH_END || index + NOTES_AT_EACH_END >= count;
}

void diagnostic_render(Text *text, const Sources *sources, const Diagnostic *diagnostic) {
    Location place = diagnostic_place(sources, diagnostic);
    const char *label = diagnostic->is_warning ? "warning" : error_kind_words(diagnostic->kind);
    append_heading(text, sources, place, label, diagnostic->message);
    if (place.source != 0) append_excerpt(text, sources, place);
    size_t count = diagnostic->notes.count;
    for (size_t i = 0; i < count; i++) {
        const Note *note = &diagnostic->notes.items[i];
        if (is_note_shown(i, count)) {
            append_heading(text, sources, note->location, "note", note->message);
        } else if (i == NOTES_AT_EACH_END) {
            text_append_format(text, "note: %zu more steps are left out\n", count - 2 * i);
        }
    }
}

void location_append_json(Text *text, const Sources *sources, Location location) {
    bool is_somewhere = location.source != 0;
    Position first = is_somewhere ? source_start(sources, location) : (Position){0};
    Position last = is_somewhere ? source_end(sources, location) : (Position){0};
    text_append(text, "\"location\": {\"filename\": ");
    json_append_string(text, is_somewhere ? source_at(sources, location.source)->name : "");
    text_append_format(text,
                       ", \"firstLine\": %" PRIu32 ", \"firstColumn\": %" PRIu32
                       ", \"lastLine\": %" PRIu32 ", \"lastColumn\": %" PRIu32 "}, ",
                       first.line, first.column, last.line, last.column);
}

// Outermost first, as MiniZinc has it.
static void append_json_stack(Text *text, const Sources *sources, const Diagnostic *diagnostic) {
    size_t count = diagnostic->notes.count;
    text_append(text, "\"stack\": [");
    for (size_t i = count; i-- > 0;) {
        if (!is_note_shown(i, count)) continue;
        text_append(text, "{");
        location_append_json(text, sources, diagnostic->notes.items[i].location);
        text_append(text, "\"isCompIter\": false, \"description\": ");
        json_append_string(text, diagnostic->notes.items[i].message);
        text_append(text, i > 0 ? "}, " : "}");
    }
    text_append(text, "], ");
}

void diagnostic_render_json(Text *text, const Sources *sources, const Diagnostic *diagnostic) {
    if (diagnostic->is_warning) {
        text_append(text, "{\"type\": \"warning\", ");
    } else {
        text_append_format(text, "{\"type\": \"error\", \"what\": \"%s\", ",
                           error_kind_words(diagnostic->kind));
    }
    Location place = diagnostic_place(sources, diagnostic);
    if (place.source != 0) location_append_json(text, sources, place);
    if (diagnostic->notes.count > 0) append_json_stack(text, sources, diagnostic);
    text_append(text, "\"message\": ");
    json_append_string(text, diagnostic->message);
    text_append(text, "}");
}

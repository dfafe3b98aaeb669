#include "base/diagnostics.h"

#include <assert.h>
#include <string.h>

#include "base/encoding.h"
#include "base/unicode.h"

enum { WARNING_LIMIT = 100 };

PRINTF_LIKE(1, 0) static char *format_message(const char *format, va_list arguments) {
    Text message = {0};
    text_append(&message, "");
    text_append_format_list(&message, format, arguments);
    return message.items;
}

bool report_error_list(Diagnostics *diagnostics, ErrorKind kind, Location location,
                       const char *format, va_list arguments) {
    char *message = format_message(format, arguments);
    VEC_PUSH(diagnostics, (Diagnostic){.kind = kind, .location = location, .message = message});
    diagnostics->error_count++;
    diagnostics->dropped_last = false;
    return false;
}

bool report_error(Diagnostics *diagnostics, ErrorKind kind, Location location, const char *format,
                  ...) {
    va_list arguments;
    va_start(arguments, format);
    report_error_list(diagnostics, kind, location, format, arguments);
    va_end(arguments);
    return false;
}

static bool is_repeat(const Diagnostics *diagnostics, Location location, const char *message) {
    for (size_t i = 0; i < diagnostics->count; i++) {
        const Diagnostic *earlier = &diagnostics->items[i];
        bool same_place = earlier->location.source == location.source &&
                          earlier->location.offset == location.offset;
        if (same_place && strcmp(earlier->message, message) == 0) return true;
    }
    return false;
}

void report_warning(Diagnostics *diagnostics, Location location, const char *format, ...) {
    diagnostics->dropped_last = true;
    if (diagnostics->count - diagnostics->error_count >= WARNING_LIMIT) return;
    va_list arguments;
    va_start(arguments, format);
    char *message = format_message(format, arguments);
    va_end(arguments);
    if (is_repeat(diagnostics, location, message)) {
        memory_free(message);
        return;
    }
    VEC_PUSH(diagnostics,
             (Diagnostic){.is_warning = true, .location = location, .message = message});
    diagnostics->dropped_last = false;
}

bool report_note(Diagnostics *diagnostics, Location location, const char *format, ...) {
    if (diagnostics->dropped_last) return false;
    assert(diagnostics->count > 0 && "a note follows an error or a warning");
    va_list arguments;
    va_start(arguments, format);
    char *message = format_message(format, arguments);
    va_end(arguments);
    VEC_PUSH(&VEC_LAST(diagnostics).notes, (Note){location, message});
    return false;
}

bool report_character(Diagnostics *diagnostics, const char *character) {
    if (!character) return false;
    Text description = {0};
    unicode_describe(&description, character);
    report_note(diagnostics, (Location){0}, "mind the %s", description.items);
    VEC_FREE(&description);
    return false;
}

bool report_quoted_lookalike(Diagnostics *diagnostics) {
    const char *message = VEC_LAST(diagnostics).message;
    return report_character(diagnostics, unicode_find_lookalike(message, strlen(message)));
}

bool require_decoded(Diagnostics *diagnostics, const Sources *sources, Location span) {
    const char *text = source_at(sources, span.source)->text;
    const char *fault = memchr(text + span.offset, *UNDECODED, span.length);
    return !fault ||
           report_error(diagnostics, ERROR_SYNTAX,
                        (Location){span.source, (uint32_t)(fault - text), 1},
                        "this is not valid text: save the file as UTF-8, or name its encoding "
                        "with --encoding");
}

void diagnostics_truncate(Diagnostics *diagnostics, size_t count) {
    while (diagnostics->count > count) {
        Diagnostic last = VEC_POP(diagnostics);
        for (size_t i = 0; i < last.notes.count; i++) memory_free(last.notes.items[i].message);
        VEC_FREE(&last.notes);
        memory_free(last.message);
        diagnostics->error_count -= !last.is_warning;
        diagnostics->dropped_last = true;
    }
}

void diagnostics_free(Diagnostics *diagnostics) {
    diagnostics_truncate(diagnostics, 0);
    VEC_FREE(diagnostics);
}

const char *error_kind_words(ErrorKind kind) {
#define ERROR_KIND_WORDS(constant, words) [constant] = (words),
    static const char *const all_words[] = {ERROR_KINDS(ERROR_KIND_WORDS)};
#undef ERROR_KIND_WORDS
    return all_words[kind];
}

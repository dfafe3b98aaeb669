#include "base/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

#include "base/unicode.h"

enum { WIDEST_CODE_UNIT = 4, SPARE_ROOM = 64 };

static const char byte_order_mark[] = "\xEF\xBB\xBF";

static bool starts_with(const Text *bytes, const char *mark, size_t length) {
    return bytes->count >= length && memcmp(bytes->items, mark, length) == 0;
}

// The mark of UTF-32LE begins with that of UTF-16LE.
static const char *encoding_of(const Text *bytes, const char *name) {
    if (starts_with(bytes, byte_order_mark, strlen(byte_order_mark))) return "UTF-8";
    if (starts_with(bytes, "\xFE\xFF", 2)) return "UTF-16BE";
    if (starts_with(bytes, "\xFF\xFE", 2) && !starts_with(bytes, "\xFF\xFE\0\0", 4))
        return "UTF-16LE";
    return name ? name : "UTF-8";
}

// To iconv an empty name means the locale's encoding.
static bool open_converter(iconv_t *converter, const char *name) {
    if (!*name) return false;
    *converter = iconv_open("UTF-8", name);
    return (intptr_t)*converter != -1;
}

bool encoding_is_known(const char *name) {
    iconv_t converter;
    return open_converter(&converter, name) && iconv_close(converter) == 0;
}

// Appends as much as is valid, and moves past it. With no bytes, it appends what the converter has
// held back, and resets it.
static void convert(iconv_t converter, char **bytes, size_t *count, Text *decoded) {
    for (bool lacks_room = true; lacks_room;) {
        VEC_RESERVE(decoded, decoded->count + *count + SPARE_ROOM);
        char *end = decoded->items + decoded->count;
        size_t room = decoded->capacity - decoded->count - 1;
        lacks_room = iconv(converter, bytes, count, &end, &room) == (size_t)-1 && errno == E2BIG;
        decoded->count = (size_t)(end - decoded->items);
        *end = '\0';
    }
}

static void flush(iconv_t converter, Text *decoded) {
    convert(converter, NULL, &(size_t){0}, decoded);
}

// That of the null character. Stepping over less would garble all that follows a fault in UTF-16.
static size_t code_unit_size(iconv_t converter) {
    Text nulls = {0};
    convert(converter, &(char *){(char[WIDEST_CODE_UNIT]){0}}, &(size_t){WIDEST_CODE_UNIT}, &nulls);
    flush(converter, &nulls);
    size_t size = nulls.count > 0 ? WIDEST_CODE_UNIT / nulls.count : 1;
    VEC_FREE(&nulls);
    return size;
}

// DOS ends a file with the substitute character.
static Text decoded_from(iconv_t converter, Text *bytes) {
    size_t unit = code_unit_size(converter);
    size_t left = bytes->count;
    if (left > 0 && (left - 1) % unit == 0 && VEC_LAST(bytes) == *UNDECODED) left--;
    Text decoded = {0};
    char *next = bytes->items;
    for (convert(converter, &next, &left, &decoded); left > 0;
         convert(converter, &next, &left, &decoded)) {
        size_t skipped = unit < left ? unit : left;
        text_append(&decoded, UNDECODED);
        next += skipped;
        left -= skipped;
    }
    flush(converter, &decoded);
    return decoded;
}

// iconv lets null characters through, and the forms of UTF-8 that lie beyond Unicode.
static void substitute_what_is_no_text(Text *text) {
    static const char highest_lead_bytes[] = "\xF4\xF5\xF6\xF7\xF8\xF9\xFA\xFB\xFC\xFD";
    char *end = text->items + text->count;
    for (char *at = text->items; (at += strcspn(at, highest_lead_bytes)) < end; at++) {
        uint32_t code_point;
        if (utf8_decode(at, &code_point) > 1) continue;
        *at = *UNDECODED;
        while (utf8_is_continuation(at[1])) *++at = *UNDECODED;
    }
}

static void drop_marks(Text *text) {
    size_t length = strlen(byte_order_mark);
    size_t start = 0;
    while (strncmp(text->items + start, byte_order_mark, length) == 0) start += length;
    if (start > 0) memmove(text->items, text->items + start, text->count - start);
    text_truncate(text, text->count - start);
}

static void unify_line_ends(Text *text) {
    char *kept = memchr(text->items, '\r', text->count);
    if (!kept) return;
    for (const char *next = kept; *next; next++) {
        if (*next != '\r') {
            *kept++ = *next;
        } else if (next[1] != '\n') {
            *kept++ = '\n';
        }
    }
    text_truncate(text, (size_t)(kept - text->items));
}

bool encoding_decode(Text *bytes, const char *name) {
    iconv_t converter;
    if (!open_converter(&converter, encoding_of(bytes, name))) return false;
    Text decoded = decoded_from(converter, bytes);
    iconv_close(converter);
    VEC_FREE(bytes);
    *bytes = decoded;
    substitute_what_is_no_text(bytes);
    drop_marks(bytes);
    unify_line_ends(bytes);
    return true;
}

#include "base/text.h"

#include <stdio.h>
#include <string.h>

void text_append_bytes(Text *text, const char *bytes, size_t count) {
    VEC_RESERVE(text, text->count + count + 1);
    vec_copy_in(text->items, text->count, bytes, count, 1);
    text->count += count;
    text->items[text->count] = '\0';
}

void text_append(Text *text, const char *string) {
    text_append_bytes(text, string, strlen(string));
}

void text_append_character(Text *text, char character) {
    text_append_bytes(text, &character, 1);
}

void text_append_integer(Text *text, int64_t value) {
    char digits[sizeof "-9223372036854775808"];
    size_t start = sizeof digits;
    uint64_t rest = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
    do {
        digits[--start] = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest > 0);
    if (value < 0) digits[--start] = '-';
    text_append_bytes(text, digits + start, sizeof digits - start);
}

void text_append_format_list(Text *text, const char *format, va_list arguments) {
    va_list measured;
    va_copy(measured, arguments);
    int length = vsnprintf(NULL, 0, format, measured);
    va_end(measured);
    if (length < 0) return;
    VEC_RESERVE(text, text->count + (size_t)length + 1);
    vsnprintf(text->items + text->count, (size_t)length + 1, format, arguments);
    text->count += (size_t)length;
}

void text_append_format(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_append_format_list(text, format, arguments);
    va_end(arguments);
}

void text_truncate(Text *text, size_t count) {
    if (count >= text->count) return;
    text->count = count;
    text->items[count] = '\0';
}

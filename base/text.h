// A growing string. A zeroed one is empty; once written to, it ends with a null character.
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include "base/attributes.h"
#include "base/vec.h"

typedef VEC(char) Text;

void text_append(Text *text, const char *string);
void text_append_bytes(Text *text, const char *bytes, size_t count);
void text_append_character(Text *text, char character);
void text_append_integer(Text *text, int64_t value);
PRINTF_LIKE(2, 3) void text_append_format(Text *text, const char *format, ...);
PRINTF_LIKE(2, 0) void text_append_format_list(Text *text, const char *format, va_list arguments);
// Keeps the first `count` characters.
void text_truncate(Text *text, size_t count);

static inline const char *text_string(const Text *text) {
    return text->items ? text->items : "";
}

#endif

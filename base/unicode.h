// UTF-8, and names for the characters that word processors and web pages slip into a text.
#ifndef BASE_UNICODE_H
#define BASE_UNICODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/text.h"

enum { UTF8_LONGEST = 4 };

// The number of bytes in the character at `bytes`, or zero if they are not UTF-8. The text ends
// with a null character.
size_t utf8_decode(const char *bytes, uint32_t *code_point);
// Whether they are UTF-8 with no null character. One follows them.
bool utf8_is_valid(const char *bytes, size_t count);
void utf8_append(Text *text, uint32_t code_point);
size_t utf8_character_count(const char *bytes, size_t count);

static inline bool utf8_is_continuation(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

static inline bool utf16_is_high_surrogate(uint32_t unit) {
    return unit >= 0xD800 && unit <= 0xDBFF;
}

static inline bool utf16_is_low_surrogate(uint32_t unit) {
    return unit >= 0xDC00 && unit <= 0xDFFF;
}

static inline uint32_t utf16_combine(uint32_t high, uint32_t low) {
    return 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
}

// True for a character that passes for ASCII punctuation or space, or cannot be seen at all.
bool unicode_is_lookalike(uint32_t code_point);
// Each returns the first such character, or null.
const char *unicode_find_lookalike(const char *bytes, size_t count);
const char *unicode_find_curly_quote(const char *bytes, size_t count);
// Names the character at `bytes` for a message, and for a lookalike says what to write instead.
void unicode_describe(Text *text, const char *bytes);

#endif

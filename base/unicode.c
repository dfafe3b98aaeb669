#include "base/unicode.h"

#include <inttypes.h>

size_t utf8_decode(const char *bytes, uint32_t *code_point) {
    static const uint32_t least_of_length[] = {0, 0, 0x80, 0x800, 0x10000};
    uint32_t value = (unsigned char)bytes[0];
    *code_point = value;
    if (value < 0x80) return 1;
    if (value < 0xC0 || value >= 0xF8) return 0;
    size_t length = value < 0xE0 ? 2 : value < 0xF0 ? 3 : 4;
    value &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if (!utf8_is_continuation(bytes[i])) return 0;
        value = value << 6 | ((unsigned char)bytes[i] & 0x3FU);
    }
    if (value < least_of_length[length] || value > 0x10FFFF) return 0;
    if (utf16_is_high_surrogate(value) || utf16_is_low_surrogate(value)) return 0;
    *code_point = value;
    return length;
}

bool utf8_is_valid(const char *bytes, size_t count) {
    uint32_t code_point;
    for (size_t at = 0, length; at < count; at += length) {
        length = utf8_decode(bytes + at, &code_point);
        if (length == 0 || code_point == 0) return false;
    }
    return true;
}

void utf8_append(Text *text, uint32_t code_point) {
    static const unsigned char lead_of_length[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t length = code_point < 0x80 ? 1 : code_point < 0x800 ? 2 : code_point < 0x10000 ? 3 : 4;
    char bytes[UTF8_LONGEST];
    for (size_t i = length - 1; i > 0; i--) {
        bytes[i] = (char)(0x80 | (code_point & 0x3F));
        code_point >>= 6;
    }
    bytes[0] = (char)(lead_of_length[length] | code_point);
    text_append_bytes(text, bytes, length);
}

size_t utf8_character_count(const char *bytes, size_t count) {
    size_t characters = 0;
    for (size_t i = 0; i < count; i++) characters += !utf8_is_continuation(bytes[i]);
    return characters;
}

typedef struct {
    uint32_t first, last;
    const char *name, *remedy;
} Lookalike;

static const Lookalike lookalikes[] = {
    {0x00A0, 0x00A0, "non-breaking space", "write an ordinary space"},
    {0x202F, 0x202F, "narrow non-breaking space", "write an ordinary space"},
    {0x2000, 0x200A, "typographic space", "write an ordinary space"},
    {0x3000, 0x3000, "ideographic space", "write an ordinary space"},
    {0x00AD, 0x00AD, "soft hyphen", "delete it"},
    {0x200B, 0x200F, "invisible character", "delete it"},
    {0x2060, 0x2060, "invisible character", "delete it"},
    {0xFEFF, 0xFEFF, "byte order mark", "delete it"},
    {0x2028, 0x2029, "Unicode line separator", "write an ordinary line end"},
    {0x2018, 0x201B, "curly quote", "write a straight quote, '"},
    {0x201C, 0x201F, "curly quote", "write a straight quote, \""},
    {0x2010, 0x2015, "typographic dash", "write a plain '-'"},
    {0x2212, 0x2212, "typographic minus sign", "write a plain '-'"},
    {0x2026, 0x2026, "ellipsis", "a range is written '..'"},
    {0x037E, 0x037E, "Greek question mark", "write a semicolon"},
    {0xFF01, 0xFF5E, "full-width character", "write its ASCII form"},
};

static const Lookalike *find_lookalike(uint32_t code_point) {
    for (size_t i = 0; i < COUNT_OF(lookalikes); i++) {
        const Lookalike *entry = &lookalikes[i];
        if (code_point >= entry->first && code_point <= entry->last) return entry;
    }
    return NULL;
}

bool unicode_is_lookalike(uint32_t code_point) {
    return find_lookalike(code_point) != NULL;
}

static bool is_curly_quote(uint32_t code_point) {
    return code_point >= 0x2018 && code_point <= 0x201F;
}

static const char *find_character(const char *bytes, size_t count, bool (*is_sought)(uint32_t)) {
    for (size_t at = 0; at < count; at++) {
        uint32_t code_point;
        if (utf8_decode(bytes + at, &code_point) > 1 && is_sought(code_point)) return bytes + at;
    }
    return NULL;
}

const char *unicode_find_lookalike(const char *bytes, size_t count) {
    return find_character(bytes, count, unicode_is_lookalike);
}

const char *unicode_find_curly_quote(const char *bytes, size_t count) {
    return find_character(bytes, count, is_curly_quote);
}

void unicode_describe(Text *text, const char *bytes) {
    uint32_t code_point;
    size_t length = utf8_decode(bytes, &code_point);
    const Lookalike *lookalike = find_lookalike(code_point);
    if (code_point == 0) {
        text_append(text, "end of file");
    } else if (code_point == '\n') {
        text_append(text, "end of line");
    } else if (lookalike) {
        text_append_format(text, "%s (U+%04" PRIX32 "): %s", lookalike->name, code_point,
                           lookalike->remedy);
    } else if (code_point < ' ' || code_point == 0x7F) {
        text_append_format(text, "control character U+%04" PRIX32, code_point);
    } else {
        text_append_format(text, "character '%.*s'", (int)length, bytes);
    }
}

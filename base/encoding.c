#include "base/encoding.h"

#include <string.h>

#include "base/unicode.h"

enum { DOS_END_OF_FILE = 0x1A };

static const char byte_order_mark[] = "\xEF\xBB\xBF";

static void replace(Text *bytes, Text recoded) {
    text_append(&recoded, "");
    VEC_FREE(bytes);
    *bytes = recoded;
}

static uint32_t unit_at(const Text *bytes, size_t at, bool big_endian) {
    uint32_t first = (unsigned char)bytes->items[at];
    uint32_t second = (unsigned char)bytes->items[at + 1];
    return big_endian ? first << 8 | second : second << 8 | first;
}

// Without a mark, UTF-16 shows in the zero byte of its first character, which is ASCII.
static bool is_utf16(const Text *bytes, bool big_endian) {
    if (bytes->count < 2) return false;
    uint32_t unit = unit_at(bytes, 0, big_endian);
    return unit == 0xFEFF || (unit >= '\t' && unit <= '~');
}

static bool recode_utf16(Text *bytes, bool big_endian) {
    Text recoded = {0};
    size_t at = 0;
    while (at + 2 <= bytes->count) {
        uint32_t code_point = unit_at(bytes, at, big_endian);
        uint32_t next = at + 4 <= bytes->count ? unit_at(bytes, at + 2, big_endian) : 0;
        if (utf16_is_high_surrogate(code_point) && utf16_is_low_surrogate(next)) {
            code_point = utf16_combine(code_point, next);
            at += 2;
        }
        if (utf16_is_high_surrogate(code_point) || utf16_is_low_surrogate(code_point)) break;
        utf8_append(&recoded, code_point);
        at += 2;
    }
    bool is_whole = at == bytes->count;
    replace(bytes, recoded);
    return is_whole;
}

// The number of bytes before the first that is not UTF-8.
static size_t valid_prefix(const char *bytes, size_t count) {
    size_t at = 0;
    while (at < count) {
        uint64_t word = UINT64_MAX;
        if (at + sizeof word <= count) memcpy(&word, bytes + at, sizeof word);
        uint32_t code_point;
        bool all_ascii = (word & UINT64_C(0x8080808080808080)) == 0;
        size_t length = all_ascii ? sizeof word : utf8_decode(bytes + at, &code_point);
        if (length == 0) break;
        at += length;
    }
    return at;
}

static uint32_t windows_1252_character(unsigned char byte) {
    static const uint16_t from_0x80[] = {
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
    return byte >= 0x80 && byte < 0x80 + COUNT_OF(from_0x80) ? from_0x80[byte - 0x80] : byte;
}

// Byte by byte, since a file that several editors have touched may mix the two encodings.
static void recode_stray_bytes(Text *bytes) {
    if (valid_prefix(bytes->items, bytes->count) == bytes->count) return;
    Text recoded = {0};
    for (size_t at = 0; at < bytes->count; at++) {
        size_t valid = valid_prefix(bytes->items + at, bytes->count - at);
        text_append_bytes(&recoded, bytes->items + at, valid);
        at += valid;
        if (at == bytes->count) break;
        utf8_append(&recoded, windows_1252_character((unsigned char)bytes->items[at]));
    }
    replace(bytes, recoded);
}

static void drop_marks(Text *bytes) {
    size_t length = sizeof byte_order_mark - 1;
    size_t start = 0;
    while (strncmp(bytes->items + start, byte_order_mark, length) == 0) start += length;
    if (start > 0) memmove(bytes->items, bytes->items + start, bytes->count - start);
    text_truncate(bytes, bytes->count - start);
    if (bytes->count > 0 && VEC_LAST(bytes) == DOS_END_OF_FILE) {
        text_truncate(bytes, bytes->count - 1);
    }
}

static void unify_line_ends(Text *bytes) {
    char *kept = memchr(bytes->items, '\r', bytes->count);
    if (!kept) return;
    for (const char *next = kept; *next; next++) {
        if (*next != '\r') {
            *kept++ = *next;
        } else if (next[1] != '\n') {
            *kept++ = '\n';
        }
    }
    text_truncate(bytes, (size_t)(kept - bytes->items));
}

// Null unless the bytes start as a format does that is often given in place of text.
static const char *foreign_format(const Text *bytes) {
#define FORMAT(signature, fault) \
    { signature, sizeof(signature) - 1, fault }
    static const struct {
        const char *signature;
        size_t length;
        const char *fault;
    } formats[] = {
        FORMAT("\xFD\x37zXZ\0", "it is packed with xz: unpack it first"),
        FORMAT("BZh91AY&SY", "it is packed with bzip2: unpack it first"),
        FORMAT("\x28\xB5\x2F\xFD", "it is packed with zstd: unpack it first"),
        FORMAT("\x1F\x8B", "it is gzipped twice: unpack it first"),
        FORMAT("PK\3\4", "it is a zip archive or an office document, not plain text"),
        FORMAT("{\\rtf", "it is rich text: save it as plain text"),
        FORMAT("\xFF\xFE\0\0", "it is UTF-32: save it as UTF-8"),
        FORMAT("\0\0\xFE\xFF", "it is UTF-32: save it as UTF-8"),
    };
#undef FORMAT
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (bytes->count >= formats[i].length &&
            memcmp(bytes->items, formats[i].signature, formats[i].length) == 0)
            return formats[i].fault;
    }
    return NULL;
}

const char *encoding_clean(Text *bytes) {
    const char *fault = foreign_format(bytes);
    if (fault) return fault;
    bool big_endian = is_utf16(bytes, true);
    if ((big_endian || is_utf16(bytes, false)) && !recode_utf16(bytes, big_endian)) {
        return "it starts as UTF-16, but is cut off or damaged";
    }
    if (memchr(bytes->items, '\0', bytes->count)) {
        return "it holds null bytes, so it is not text in UTF-8, UTF-16 or Latin-1";
    }
    drop_marks(bytes);
    recode_stray_bytes(bytes);
    unify_line_ends(bytes);
    return NULL;
}

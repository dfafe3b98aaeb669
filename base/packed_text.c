#include "base/packed_text.h"

#include <ctype.h>
#include <string.h>
#include <zlib.h>

enum { DIGIT_BITS = 6, BYTE_BITS = 8, BYTES_IN_A_LINE = 54 };

static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

// Up to three bytes make four digits.
static void append_group(Text *packed, const Bytef *bytes, size_t count) {
    uint32_t bits = 0;
    for (size_t i = 0; i < 3; i++) bits = bits << BYTE_BITS | (i < count ? bytes[i] : 0u);
    for (size_t i = 0; i < 4; i++)
        text_append_bytes(packed, i <= count ? &DIGITS[bits >> DIGIT_BITS * (3 - i) & 63] : "=", 1);
}

void packed_text_append(Text *packed, const char *text, size_t length) {
    uLongf count = compressBound(length);
    Bytef *bytes = NEW_ARRAY(Bytef, count);
    if (compress(bytes, &count, (const Bytef *)text, length) != Z_OK) memory_exhausted();
    text_append(packed, "@");
    for (size_t i = 0; i < count; i += 3) {
        if (i > 0 && i % BYTES_IN_A_LINE == 0) text_append(packed, "\n");
        append_group(packed, bytes + i, count - i);
    }
    text_append(packed, "\n");
    memory_free(bytes);
}

GzipResult packed_text_unpack(Text *bytes, size_t size_limit, const Stop *stop) {
    uint32_t bits = 0, bit_count = 0;
    size_t count = 0;
    for (size_t i = 1; i < bytes->count; i++) {
        char next = bytes->items[i];
        if (next == '=' || isspace((unsigned char)next)) continue;
        const char *digit = next ? strchr(DIGITS, next) : NULL;
        if (!digit) return GZIP_DAMAGED;
        bits = bits << DIGIT_BITS | (uint32_t)(digit - DIGITS);
        bit_count += DIGIT_BITS;
        if (bit_count < BYTE_BITS) continue;
        bit_count -= BYTE_BITS;
        bytes->items[count++] = (char)(bits >> bit_count & UINT8_MAX);
    }
    text_truncate(bytes, count);
    return gzip_unpack(bytes, size_limit, stop);
}

#define ZLIB_CONST
#include <criterion/criterion.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

#include "base/input.h"

#define BYTES(literal) literal, sizeof(literal) - 1

// Whether reading the bytes gives this text, or an error that holds it.
static bool reads_as(const char *bytes, size_t count, size_t size_limit, const char *expected) {
    Sources sources = {0};
    Diagnostics diagnostics = {0};
    InputRequest request = {&sources, &diagnostics, .size_limit = size_limit};
    uint32_t source = input_read_bytes(&request, "input", bytes, count);
    bool agrees = source != 0 ? strcmp(source_at(&sources, source)->text, expected) == 0
                              : strstr(diagnostics.items[0].message, expected) != NULL;
    sources_free(&sources);
    diagnostics_free(&diagnostics);
    return agrees;
}

Test(input, every_encoding_and_line_end_becomes_plain_utf8) {
    static const struct {
        const char *bytes;
        size_t count;
        const char *expected;
    } cases[] = {
        {BYTES(""), ""},
        {BYTES("a\r\nb\rc\n\r"), "a\nb\nc\n\n"},
        {BYTES("\xEF\xBB\xBFn = 1;\x1A"), "n = 1;"},
        {BYTES("\xFF\xFEn\0\xE9\0\r\0\n\0"), "né\n"},
        {BYTES("\xFE\xFF\0n\xD8\x3D\xDE\x00"), "n😀"},
        {BYTES("n\0=\0"), "n="},
        {BYTES("\0n\0="), "n="},
        {BYTES("caf\xE9 \x80 and caf\xC3\xA9"), "café € and café"},
        {BYTES("\xFF\xFEn\0\x3D"), "cut off or damaged"},
        {BYTES("\x7F\x45LF\0\0"), "null bytes"},
        {BYTES("\xFF\xFE\0\0n\0\0\0"), "UTF-32"},
        {BYTES("\xFD\x37zXZ\0\0"), "packed with xz"},
        {BYTES("BZh91AY&SY\xC1"), "packed with bzip2"},
        {BYTES("PK\3\4\x14\0"), "office document"},
        {BYTES("{\\rtf1 n = 1;}"), "rich text"},
        {BYTES("BZh9 = 1;"), "BZh9 = 1;"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cr_expect(reads_as(cases[i].bytes, cases[i].count, 0, cases[i].expected), "case %zu", i);
    }
}

static void append_gzipped(Text *packed, const char *text) {
    unsigned char buffer[256];
    z_stream stream = {.next_in = (const Bytef *)text,
                       .avail_in = (uInt)strlen(text),
                       .next_out = buffer,
                       .avail_out = sizeof buffer};
    deflateInit2(&stream, Z_BEST_COMPRESSION, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
    deflate(&stream, Z_FINISH);
    text_append_bytes(packed, (const char *)buffer, stream.total_out);
    deflateEnd(&stream);
}

Test(input, all_members_of_a_gzip_file_are_read) {
    Text packed = {0};
    append_gzipped(&packed, "a = 1;\r\n");
    append_gzipped(&packed, "b = 2;");
    cr_expect(reads_as(packed.items, packed.count, 0, "a = 1;\nb = 2;"));
    VEC_FREE(&packed);
}

Test(input, a_gzip_file_that_is_cut_or_damaged_is_refused) {
    Text packed = {0};
    append_gzipped(&packed, "a = 1;");
    for (size_t kept = 2; kept < packed.count; kept++) {
        cr_expect(reads_as(packed.items, kept, 0, "cut off"), "%zu bytes", kept);
    }
    packed.items[packed.count - 5] ^= 1;
    cr_expect(reads_as(packed.items, packed.count, 0, "damaged"));
    VEC_FREE(&packed);
}

Test(input, the_size_limit_counts_unpacked_bytes) {
    char spaces[1001] = "";
    memset(spaces, ' ', sizeof spaces - 1);
    Text packed = {0};
    append_gzipped(&packed, spaces);
    cr_expect(reads_as(packed.items, packed.count, 1000, spaces));
    cr_expect(reads_as(packed.items, packed.count, 999, "too large"));
    VEC_FREE(&packed);
}

Test(input, an_interrupt_ends_the_wait_for_a_silent_pipe, .timeout = 60) {
    int ends[2];
    cr_assert(pipe(ends) == 0);
    Diagnostics diagnostics = {0};
    InputRequest request = {&(Sources){0}, &diagnostics, .stop = &(Stop){.interrupted = true}};
    cr_expect(input_read_descriptor(&request, ends[0], "pipe") == 0 && diagnostics.count == 0);
    close(ends[0]);
    close(ends[1]);
}

#define ZLIB_CONST
#include <criterion/criterion.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

#include "base/encoding.h"
#include "base/input.h"

#define BYTES(literal) literal, sizeof(literal) - 1

// Whether reading the bytes gives this text, or an error that holds it.
static bool gives(InputRequest request, const char *bytes, size_t count, const char *expected) {
    Sources sources = {0};
    Diagnostics diagnostics = {0};
    request.sources = &sources;
    request.diagnostics = &diagnostics;
    uint32_t source = input_read_bytes(&request, "input", bytes, count);
    bool agrees = source != 0 ? strcmp(source_at(&sources, source)->text, expected) == 0
                              : strstr(diagnostics.items[0].message, expected) != NULL;
    sources_free(&sources);
    diagnostics_free(&diagnostics);
    return agrees;
}

static bool reads_as(const char *bytes, size_t count, size_t size_limit, const char *expected) {
    return gives((InputRequest){.size_limit = size_limit}, bytes, count, expected);
}

typedef struct {
    const char *bytes;
    size_t count;
    const char *expected, *encoding;
} Decoding;

static void expect_decodings(const Decoding *cases, size_t count) {
    for (size_t i = 0; i < count; i++) {
        InputRequest request = {.encoding = cases[i].encoding};
        cr_expect(gives(request, cases[i].bytes, cases[i].count, cases[i].expected), "case %zu", i);
    }
}

Test(input, a_mark_names_the_encoding_and_otherwise_the_user_does) {
    static const Decoding cases[] = {
        {BYTES(""), "", NULL},
        {BYTES("a\r\nb\rc\n\r"), "a\nb\nc\n\n", NULL},
        {BYTES("\xEF\xBB\xBFn = 1;\x1A"), "n = 1;", NULL},
        {BYTES("\xFF\xFEn\0\xE9\0\r\0\n\0"), "né\n", NULL},
        {BYTES("\xFE\xFF\0n\xD8\x3D\xDE\x00\x20\x1A"), "n😀‚", NULL},
        {BYTES("\xEF\xBB\xBFé"), "é", "CP1251"},
        {BYTES("\xFF\xFE\xE9\0"), "é", "CP1251"},
        {BYTES("\xE4\xE0"), "да", "CP1251"},
        {BYTES("\xC3\xA9"), "Ã©", "latin1"},
        {BYTES("\x95\x5C"), "表", "CP932"},
        {BYTES("\xE0"), "א", "CP1255"},
        {BYTES("n\0=\0"), "n=", "UTF-16LE"},
        {BYTES("\xFF\xFE\0\0n\0\0\0"), "n", "UTF-32"},
        {BYTES("n"), "iconv does not know", "CP0"},
    };
    expect_decodings(cases, COUNT_OF(cases));
}

Test(input, what_is_not_valid_is_substituted_and_the_rest_is_kept) {
    static const Decoding cases[] = {
        {BYTES("caf\xE9 \x80 é"), "caf" UNDECODED " " UNDECODED " é", NULL},
        {BYTES("n\0=\0"), "n" UNDECODED "=" UNDECODED, NULL},
        {BYTES("n\xC3"), "n" UNDECODED, NULL},
        {BYTES("\xF4\x90\x80\x80n"), UNDECODED UNDECODED UNDECODED UNDECODED "n", NULL},
        {BYTES("\xF4\x8F\xBF\xBD"), "\xF4\x8F\xBF\xBD", NULL},
        {BYTES("\xFF\xFEn\0\x3D"), "n" UNDECODED, NULL},
        {BYTES("\xFF\xFE\x3D\xD8\n\0n\0"), UNDECODED "\nn", NULL},
        {BYTES("\x98\xE4"), UNDECODED "д", "CP1251"},
    };
    expect_decodings(cases, COUNT_OF(cases));
}

Test(input, text_may_grow_threefold_in_decoding) {
    Text bytes = {0};
    Text expected = {0};
    for (int i = 0; i < 10000; i++) {
        text_append(&bytes, "\x80");
        text_append(&expected, "€");
    }
    expect_decodings(&(Decoding){bytes.items, bytes.count, expected.items, "CP1252"}, 1);
    VEC_FREE(&bytes);
    VEC_FREE(&expected);
}

Test(input, a_format_that_is_not_plain_text_is_named) {
    static const Decoding cases[] = {
        {BYTES("\xFD\x37zXZ\0\0"), "packed with xz", NULL},
        {BYTES("BZh91AY&SY\xC1"), "packed with bzip2", NULL},
        {BYTES("PK\3\4\x14\0"), "office document", NULL},
        {BYTES("{\\rtf1 n = 1;}"), "rich text", NULL},
        {BYTES("BZh9 = 1;"), "BZh9 = 1;", NULL},
    };
    expect_decodings(cases, COUNT_OF(cases));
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

#include <criterion/criterion.h>
#include <string.h>

#include "base/json.h"

static Arena arena;
static Sources sources;
static Diagnostics diagnostics;

static void clean_up(void) {
    arena_free(&arena);
    sources_free(&sources);
    diagnostics_free(&diagnostics);
}

TestSuite(json, .fini = clean_up);

static const Json *parse(const char *content) {
    Text text = {0};
    text_append(&text, content);
    return json_parse(&arena, &sources, sources_add(&sources, "d.json", &text), &diagnostics);
}

Test(json, values_keep_their_kinds_and_places) {
    const Json *root = parse("{\"a\": [-9223372036854775808, 2.5e1, true, null,], % note\n"
                             " \"b\": \"\\u00e9\\ud83d\\ude00\\n\"}");
    cr_assert(root && root->count == 2 && !json_member(root, "c"));
    const Json *list = json_member(root, "a");
    cr_assert(list->count == 4);
    const Json *items = list->items;
    cr_expect(items[0].kind == JSON_INTEGER && items[0].integer == INT64_MIN);
    cr_expect(items[1].kind == JSON_FLOAT && items[1].real == 25.0);
    cr_expect(items[2].boolean && items[3].kind == JSON_NULL);
    cr_expect(strcmp(json_member(root, "b")->string, "é😀\n") == 0);
    cr_expect(source_start(&sources, json_member(root, "b")->location).line == 2);
}

Test(json, a_fault_is_named_and_placed) {
    static const struct {
        const char *text, *message;
        uint32_t offset;
    } cases[] = {
        {"", "found end of file", 0},
        {"[1 2]", "expected ',' or ']'", 3},
        {"{a: 1}", "a name in double quotes", 1},
        {"{“a”: 1}", "curly quote", 1},
        {"[1,\xC2\xA0 2]", "non-breaking space", 3},
        {"[9223372036854775808]", "64 bits", 1},
        {"[1e999]", "too large", 1},
        {"[\"a]", "no closing quote", 1},
        {"\"\\ud83d\"", "surrogate", 1},
        {"\"a\\u0000\"", "null character", 2},
        {"{} {}", "the end of the file", 3},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cr_assert(!parse(cases[i].text), "%s", cases[i].text);
        const Diagnostic *error = &diagnostics.items[i];
        cr_expect(strstr(error->message, cases[i].message) &&
                      error->location.offset == cases[i].offset,
                  "%s: %s", cases[i].text, error->message);
    }
}

Test(json, endless_nesting_is_an_error) {
    char brackets[100000] = "";
    memset(brackets, '[', sizeof brackets - 1);
    cr_expect(!parse(brackets) && strstr(diagnostics.items[0].message, "nested too deeply"));
}

Test(json, quoting_and_parsing_are_inverses) {
    char original[127]; // all of ASCII but the null character, which the parser refuses
    for (size_t i = 0; i < sizeof original; i++) original[i] = (char)(i + 1);
    Text quoted = {0};
    json_append_bytes(&quoted, original, sizeof original);
    const Json *parsed = parse(quoted.items);
    cr_expect(parsed && parsed->count == sizeof original &&
              memcmp(parsed->string, original, sizeof original) == 0);
    VEC_FREE(&quoted);
}

Test(json, bytes_that_are_not_utf8_are_quoted_as_replacement_characters) {
    static const char original[] = "caf\xE9 排 \xE6\x8E\x92";
    Text quoted = {0};
    json_append_bytes(&quoted, original, sizeof original - 2);
    cr_expect_str_eq(quoted.items, "\"caf\\ufffd 排 \\ufffd\\ufffd\"");
    VEC_FREE(&quoted);
}

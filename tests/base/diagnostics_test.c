#include <criterion/criterion.h>
#include <string.h>

#include "base/diagnostics.h"

static Sources sources;
static Diagnostics diagnostics;
static Text rendered;

static void clean_up(void) {
    sources_free(&sources);
    diagnostics_free(&diagnostics);
    VEC_FREE(&rendered);
}

TestSuite(diagnostics, .fini = clean_up);

// The place of `part` in a new source.
static Location place_in(const char *content, const char *part) {
    Text text = {0};
    text_append(&text, content);
    return (Location){sources_add(&sources, "m.mzn", &text),
                      (uint32_t)(strstr(content, part) - content), (uint32_t)strlen(part)};
}

Test(diagnostics, the_caret_allows_for_tabs_and_multibyte_characters) {
    report_error(&diagnostics, ERROR_TYPE, place_in("% one\n\té ≤ bád;\nmore", "bád"), "no %d", 7);
    diagnostic_render(&rendered, &sources, &diagnostics.items[0]);
    cr_expect_str_eq(rendered.items, "m.mzn:2:6: type error: no 7\n"
                                     "    2 | \té ≤ bád;\n"
                                     "      | \t    ^~~\n");
}

Test(diagnostics, a_very_long_line_is_cut_around_the_caret) {
    char line[2001] = "";
    memset(line, '1', sizeof line - 1);
    line[1000] = '?';
    report_error(&diagnostics, ERROR_SYNTAX, place_in(line, "?"), "what");
    diagnostic_render(&rendered, &sources, &diagnostics.items[0]);
    const char *excerpt = strchr(rendered.items, '\n') + 1;
    const char *underline = strchr(excerpt, '\n') + 1;
    cr_expect(rendered.count < 400);
    cr_expect(strchr(excerpt, '?') - excerpt == strchr(underline, '^') - underline);
}

Test(diagnostics, a_fault_in_the_library_is_placed_at_the_users_call) {
    Location inside = {sources_add_library(&sources, "library.mzn", "assert", 6), 0, 6};
    report_error(&diagnostics, ERROR_ASSERTION, inside, "say \"no\"");
    report_note(&diagnostics, place_in("constraint p;", "p"), "in p");
    diagnostic_render_json(&rendered, &sources, &diagnostics.items[0]);
#define PLACE                                                                         \
    "\"location\": {\"filename\": \"m.mzn\", \"firstLine\": 1, \"firstColumn\": 12, " \
    "\"lastLine\": 1, \"lastColumn\": 12}, "
    cr_expect_str_eq(rendered.items,
                     "{\"type\": \"error\", \"what\": \"assertion failed\", " PLACE
                     "\"stack\": [{" PLACE "\"isCompIter\": false, \"description\": \"in p\"}], "
                     "\"message\": \"say \\\"no\\\"\"}");
}

Test(diagnostics, a_repeated_warning_is_dropped_with_its_notes) {
    Location place = place_in("x", "x");
    for (int i = 0; i < 3; i++) {
        report_warning(&diagnostics, place, "again");
        report_note(&diagnostics, place, "here");
    }
    cr_expect(diagnostics.count == 1 && diagnostics.items[0].notes.count == 1);
    cr_expect(!has_errors(&diagnostics));
}

#include "tests/output/session.h"

#include <criterion/criterion.h>
#include <string.h>

typedef struct {
    Text text;
    LazuliForm form;
} Capture;

static bool capture_solution(void *context, LazuliSolution *solution) {
    Capture *capture = context;
    const char *output = lazuli_output(solution, capture->form);
    if (output) text_append(&capture->text, output);
    return true;
}

Text printed_by(LazuliInput kind, const char *model, LazuliOptions options, LazuliForm form) {
    Lazuli *session = lazuli_new();
    lazuli_add_text(session, kind, "model", model);
    Capture capture = {.form = form};
    options.context = &capture;
    options.on_solution = capture_solution;
    if (lazuli_solve(session, &options) == LAZULI_ERROR) {
        text_append_format(&capture.text, "error: %s", lazuli_error(session)->message);
    }
    lazuli_free(session);
    return capture.text;
}

static void compare(const char *model, Printing printing, LazuliOptions options, LazuliForm form) {
    Text printed = printed_by(LAZULI_MODEL, model, options, form);
    bool is_error = strncmp(printing.expected, "error: ", strlen("error: ")) == 0;
    size_t length = strlen(printing.expected) + !is_error;
    cr_expect(strncmp(text_string(&printed), printing.expected, length) == 0,
              "%s\nprints\n%s\ninstead of\n%s", printing.source, text_string(&printed),
              printing.expected);
    VEC_FREE(&printed);
}

void assert_printings(LazuliOptions options, LazuliForm form, const Printing *cases, size_t count) {
    for (size_t i = 0; i < count; i++) compare(cases[i].source, cases[i], options, form);
}

void assert_strings(const Printing *cases, size_t count) {
    for (size_t i = 0; i < count; i++) {
        Text model = {0};
        text_append_format(&model,
                           "enum E = {A, B, 'c d'}; enum F = X(E) ++ {Y}; enum H = anon_enum(2);"
                           "output [%s];",
                           cases[i].source);
        compare(model.items, cases[i], (LazuliOptions){0}, LAZULI_TEXT);
        VEC_FREE(&model);
    }
}

#include <criterion/criterion.h>
#include <locale.h>
#include <stdlib.h>

#include "api/lazuli.h"
#include "base/text.h"

static bool keep_output(void *output, LazuliSolution *solution) {
    text_append(output, lazuli_output(solution, LAZULI_TEXT));
    return true;
}

Test(api, floats_have_points_in_the_locale_of_any_host) {
    cr_assert_neq(system("localedef --quiet -c -i tests/support/comma.locale build/comma"), -1);
    setenv("LOCPATH", "build", 1);
    cr_assert(setlocale(LC_ALL, "comma") && *localeconv()->decimal_point == ',');
    Lazuli *session = lazuli_new();
    lazuli_add_text(session, LAZULI_MODEL, "model", "output [show(1.25), show_float(4, 1, 0.5)];");
    Text output = {0};
    lazuli_solve(session, &(LazuliOptions){.on_solution = keep_output, .context = &output});
    cr_expect_str_eq(text_string(&output), "1.25 0.5");
    VEC_FREE(&output);
    lazuli_free(session);
    setlocale(LC_ALL, "C");
}

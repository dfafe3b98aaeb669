// Random sets of many floats and ranges, in each context, against their lists of members.
#include <criterion/criterion.h>
#include <stdlib.h>

#include "api/lazuli.h"
#include "base/random.h"
#include "base/text.h"
#include "tests/support/long_run.h"

enum { STEPS = 400, TRIED = 12 };

static bool note_solution(void *context, LazuliSolution *solution) {
    int *listings = context;
    listings[strtol(lazuli_output(solution, LAZULI_TEXT), NULL, 10)]++;
    return true;
}

// Its ends are whole numbers of units.
static void draw_set(Random *random, Text *model, bool is_member[STEPS]) {
    int64_t widest = random_percent(random, 50) ? 0 : 2;
    text_append(model, "set of float: s = array_union([{}");
    for (int64_t start = random_between(random, 0, 4); start < STEPS - 4;) {
        int64_t end = start + random_between(random, 0, widest);
        text_append_format(model, ", unit * %d..unit * %d", (int)start, (int)end);
        for (; start <= end; start++) is_member[start] = true;
        start += random_between(random, 1, 3);
    }
    text_append(model, "]);\n");
}

static void check_case(Random *random) {
    static const char *const UNITS[] = {"0.1", "1 / 3", "sqrt(2)"};
    static const char *const TESTS[] = {"x in s", "not (x in s)", "(x in s) = (k mod 2 = 0)"};
    Text model = {0};
    bool is_member[STEPS] = {0};
    int form = (int)random_below(random, COUNT_OF(TESTS));
    int first = (int)random_between(random, -TRIED, STEPS);
    first = first < 2 * TRIED ? 0 : first > STEPS - 3 * TRIED ? STEPS - TRIED : first;
    text_append_format(&model, "float: unit = %s;\n", UNITS[random_below(random, COUNT_OF(UNITS))]);
    draw_set(random, &model, is_member);
    text_append_format(&model,
                       "var %d..%d: k; var float: x = unit * k; constraint %s; output [show(k)];",
                       first, first + TRIED - 1, TESTS[form]);
    int listings[STEPS] = {0};
    Lazuli *session = lazuli_new();
    lazuli_add_text(session, LAZULI_MODEL, "set", model.items);
    lazuli_set(session, "scale_floats", random_percent(random, 50));
    LazuliOptions options = {
        .all_solutions = true, .context = listings, .on_solution = note_solution};
    LazuliStatus status = lazuli_solve(session, &options);
    cr_assert(status == LAZULI_ALL_SOLUTIONS || status == LAZULI_UNSATISFIABLE, "%s", model.items);
    for (int k = first; k < first + TRIED; k++) {
        bool must_be_member[] = {true, false, k % 2 == 0};
        cr_assert_eq(listings[k], is_member[k] == must_be_member[form], "%d in %s", k, model.items);
    }
    lazuli_free(session);
    VEC_FREE(&model);
}

Test(membership, a_set_of_many_ranges_has_just_its_members) {
    Random random = random_seeded(long_run_first_seed(1));
    for (uint64_t i = long_run_cases(100); i > 0; i--) check_case(&random);
}

// Comparisons whose constants have more digits than a float, against brute force in integers.
#include <criterion/criterion.h>
#include <stdlib.h>

#include "api/lazuli.h"
#include "base/random.h"
#include "base/text.h"
#include "tests/support/long_run.h"

enum { VALUES = 5, TIED = 3 };

static bool note_solution(void *context, LazuliSolution *solution) {
    bool *is_listed = context;
    is_listed[strtol(lazuli_output(solution, LAZULI_TEXT), NULL, 10)] = true;
    return true;
}

static const struct {
    const char *sign;
    bool holds[3]; // where the left is less, equal and greater
} RELATIONS[] = {{"<", {true, false, false}}, {"<=", {true, true, false}},
                 {">", {false, false, true}}, {">=", {false, true, true}},
                 {"=", {false, true, false}}, {"!=", {true, false, true}}};

// It compares 10^large * a + 10^small * b with TIED * 10^large + halves * 10^small / 2.
typedef struct {
    int large, small, halves, relation;
    bool is_named; // the left side is a float variable
} Comparison;

static bool holds_exactly(Comparison comparison, int a, int b) {
    int excess = a != TIED ? a - TIED : 2 * b - comparison.halves;
    return RELATIONS[comparison.relation].holds[1 + (excess > 0) - (excess < 0)];
}

// Returns whether the list is claimed to be complete.
static bool list_solutions(Comparison comparison, Text *model, bool *is_listed) {
    text_append_format(model, "var 0..%d: a; var 0..%d: b; output [show(%d * a + b)];\n",
                       VALUES - 1, VALUES - 1, VALUES);
    text_append_format(model, "%s 1e%d * a + 1e%d * b %s %s %de%d + %de%d;",
                       comparison.is_named ? "var float: y =" : "constraint", comparison.large,
                       comparison.small, comparison.is_named ? "; constraint y" : "",
                       RELATIONS[comparison.relation].sign, TIED, comparison.large,
                       5 * comparison.halves, comparison.small - 1);
    Lazuli *session = lazuli_new();
    lazuli_add_text(session, LAZULI_MODEL, "comparison", model->items);
    LazuliOptions options = {
        .all_solutions = true, .context = is_listed, .on_solution = note_solution};
    LazuliStatus status = lazuli_solve(session, &options);
    lazuli_free(session);
    return status == LAZULI_ALL_SOLUTIONS || status == LAZULI_UNSATISFIABLE;
}

Test(long_constants, a_complete_list_has_every_exact_solution) {
    Random random = random_seeded(long_run_first_seed(1));
    for (uint64_t i = long_run_cases(300); i > 0; i--) {
        int large = (int)random_between(&random, 0, 12);
        Comparison comparison = {
            large, large - (int)random_between(&random, 12, 17), (int)random_between(&random, 0, 6),
            (int)random_below(&random, COUNT_OF(RELATIONS)), random_percent(&random, 40)};
        Text model = {0};
        bool is_listed[VALUES * VALUES] = {0};
        bool is_claimed = list_solutions(comparison, &model, is_listed);
        cr_assert(is_claimed || comparison.is_named, "no claim for %s", model.items);
        for (int point = 0; point < VALUES * VALUES && is_claimed; point++) {
            if (holds_exactly(comparison, point / VALUES, point % VALUES) && !is_listed[point])
                cr_assert_fail("%d is lost in %s", point, model.items);
        }
        VEC_FREE(&model);
    }
}

// Random differences among wide variables and two accesses to them. Each choice of the indices is
// possible exactly if its differences form no positive cycle.
#include <criterion/criterion.h>
#include <stdlib.h>

#include "api/lazuli.h"
#include "base/arithmetic.h"
#include "base/random.h"
#include "base/text.h"
#include "tests/support/long_run.h"

enum { CELLS = 4, ACCESSES = 2, CHOICES = CELLS * CELLS, NO_EDGE = -1000 };

// cell + gap <= access
typedef struct {
    int64_t gaps[ACCESSES][CELLS];
} Gaps;

static bool is_possible(const Gaps *gaps, int choice) {
    int chosen[ACCESSES] = {choice / CELLS, choice % CELLS};
    int64_t lowest[CELLS] = {0};
    bool has_risen = true;
    for (int round = 0; round <= CELLS && has_risen; round++) {
        has_risen = false;
        for (int edge = 0; edge < ACCESSES * CELLS; edge++) {
            int64_t needed = lowest[edge % CELLS] + gaps->gaps[edge / CELLS][edge % CELLS];
            int64_t *raised = &lowest[chosen[edge / CELLS]];
            has_risen |= needed > *raised;
            *raised = greatest(*raised, needed);
        }
    }
    return !has_risen;
}

static Gaps draw_model(Random *random, Text *model) {
    static const char *const NAMES[ACCESSES] = {"s[i]", "array2d(0..1, 0..1, s)[j, k]"};
    Gaps gaps;
    const char *sign = random_percent(random, 50) ? "" : "-";
    text_append(model, "array[0..3] of var 0..1000000000: s; var 0..3: i; var 0..1: j; var 0..1: k;"
                       "output [show(4 * i + 2 * j + k)];\n");
    for (int edge = 0; edge < ACCESSES * CELLS; edge++) {
        int64_t gap = random_percent(random, 15) ? NO_EDGE : random_between(random, -2, 2);
        gaps.gaps[edge / CELLS][edge % CELLS] = gap;
        text_append_format(model, "constraint %ss[%d] + %d <= %s%s;\n", sign, edge % CELLS,
                           (int)gap, sign, NAMES[edge / CELLS]);
    }
    if (random_percent(random, 50))
        text_append(model, "solve :: int_search([k, i, j], input_order, indomain_max) satisfy;");
    return gaps;
}

static bool note_solution(void *context, LazuliSolution *solution) {
    int *listings = context;
    listings[strtol(lazuli_output(solution, LAZULI_TEXT), NULL, 10)]++;
    return true;
}

Test(creep, trying_the_choices_of_a_creeping_access_loses_no_solution) {
    Random random = random_seeded(long_run_first_seed(1));
    for (uint64_t i = long_run_cases(300); i > 0; i--) {
        Text model = {0};
        Gaps gaps = draw_model(&random, &model);
        int listings[CHOICES] = {0};
        Lazuli *session = lazuli_new();
        lazuli_add_text(session, LAZULI_MODEL, "cycle", model.items);
        lazuli_set(session, "check_inferences", 1);
        lazuli_set(session, "expand_element_2d", 0);
        if (i % 2 == 0) lazuli_set(session, "value_literals", 0);
        LazuliOptions options = {
            .all_solutions = true, .context = listings, .on_solution = note_solution};
        LazuliStatus status = lazuli_solve(session, &options);
        cr_assert(status == LAZULI_ALL_SOLUTIONS || status == LAZULI_UNSATISFIABLE, "%s",
                  model.items);
        for (int choice = 0; choice < CHOICES; choice++)
            cr_assert_eq(listings[choice], is_possible(&gaps, choice), "%d in %s", choice,
                         model.items);
        lazuli_free(session);
        VEC_FREE(&model);
    }
}

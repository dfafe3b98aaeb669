// Where a searcher's decisions lead.
#include <criterion/criterion.h>

#include "tests/support/model_text.h"
#include "tests/support/worker_rig.h"
#include "workers/target_phase.h"

#define WEIGHTED_SUM                                                                             \
    "x1 in {0..900}; x2 in {0..900}; x3 in {-9000..9000}; linear_eq([2, -3, -1], [x1, x2, x3], " \
    "0); "

typedef struct {
    Model model;
    WorkerRig rig;
    Searcher searcher;
} Fixture;

static void open_fixture(Fixture *fixture) {
    Settings settings = settings_default();
    settings.presolve = 0;
    worker_rig_init(&fixture->rig, &fixture->model, settings);
    cr_assert(searcher_open(&fixture->searcher, &fixture->rig.shared));
}

static void close_fixture(Fixture *fixture) {
    searcher_close(&fixture->searcher);
    worker_rig_free(&fixture->rig);
    model_free(&fixture->model);
}

static int64_t first_optimistic_cost(const char *text) {
    Fixture fixture = {0};
    model_from_text(&fixture.model, text);
    open_fixture(&fixture);
    fixture.searcher.search.activity.is_optimistic = true;
    cr_assert_eq(searcher_run(&fixture.searcher, NO_LIMIT, NO_LIMIT), OUTCOME_SOLUTION);
    int64_t cost = fixture.rig.shared.best_cost;
    close_fixture(&fixture);
    return cost;
}

Test(branching, optimism_takes_each_term_to_its_cheap_end_whatever_the_signs) {
    cr_assert_eq(first_optimistic_cost(WEIGHTED_SUM "minimize x3"), -2700);
    cr_assert_eq(first_optimistic_cost(WEIGHTED_SUM "maximize x3"), -1800);
}

Test(branching, rephasing_leads_to_the_high_ends_but_keeps_the_hints) {
    Fixture fixture = {0};
    model_from_text(&fixture.model, "x1 in {0..9}; x2 in {0..9}; x3 in {0..1};"
                                    "linear_le([1, 1, 1], [x1, x2, x3], 18); output [x1, x2, x3]");
    VEC_PUSH(&fixture.model.strategy.hints, (Hint){operand_of(2), 4});
    open_fixture(&fixture);
    searcher_rephase(&fixture.searcher, REPHASE_HIGH);
    cr_assert_eq(searcher_run(&fixture.searcher, NO_LIMIT, NO_LIMIT), OUTCOME_SOLUTION);
    const Number *solution = fixture.rig.shared.incumbent;
    cr_assert(solution[1].integer == 9 && solution[2].integer == 4 && solution[3].integer == 1);
    close_fixture(&fixture);
}

Test(branching, an_annotation_that_draws_values_leaves_no_variable_behind_a_scope) {
    Fixture fixture = {0};
    model_from_text(&fixture.model, WEIGHTED_SUM "minimize x3");
    Operand drawn[] = {operand_of(1), operand_of(2)};
    fixture.model.strategy.search = (SearchNode){.kind = SEARCH_VARIABLES,
                                                 .value_choice = TRY_RANDOM,
                                                 .operands = drawn,
                                                 .operand_count = COUNT_OF(drawn)};
    open_fixture(&fixture);
    Searcher *searcher = &fixture.searcher;
    searcher->search.follows_plan = true;
    uint32_t variables = searcher->solver.engine.variable_count;
    for (int round = 0; round < 100; round++) {
        cr_assert(searcher_open_scope(searcher));
        cr_assert_eq(searcher_run(searcher, NO_LIMIT, NO_LIMIT), OUTCOME_SOLUTION);
        searcher_release(searcher);
    }
    cr_assert_gt(fixture.rig.shared.solutions, 1, "the values vary");
    cr_assert_eq(searcher->solver.engine.variable_count, variables);
    close_fixture(&fixture);
}

// The rows worker on its own. Every solution passes the checker on its way.
#include <criterion/criterion.h>

#include "portfolio/solve.h"
#include "tests/support/model_text.h"
#include "tests/support/roster_model.h"
#include "tests/support/worker_rig.h"

enum { SLICE = 100000, MOST_SLICES = 30 };

static bool go_on(void *context, const Number *assignment) {
    (void)context;
    (void)assignment;
    return true;
}

// By the other workers. INT64_MAX if there is no solution.
static int64_t optimum_of(const Model *model) {
    SolveRequest request = {
        .settings = settings_default(), .free_search = true, .on_solution = go_on};
    request.settings.rows = false;
    SolveResult result = solve(model, &request);
    if (result.status != SOLVE_OPTIMAL) return INT64_MAX;
    return (model->strategy.objectives.items[0].maximize ? -1 : 1) * (int64_t)result.bound;
}

typedef struct {
    int64_t cost;
    uint64_t work;
    bool has_retired;
} Outcome;

static Outcome run_until(const Model *model, int64_t goal, bool is_given_a_start) {
    WorkerRig rig;
    worker_rig_init(&rig, model, settings_default());
    if (is_given_a_start) worker_rig_find_solution(&rig);
    Worker *worker = rows_worker.create(&rig.shared, (Assignment){0});
    cr_assert(worker);
    uint64_t work = 0;
    for (int i = 0; i < MOST_SLICES && !worker->retired && rig.shared.best_cost > goal; i++)
        work += rows_worker.run(worker, SLICE);
    cr_assert_neq(rig.result.status, SOLVE_INTERNAL_ERROR);
    Outcome outcome = {rig.shared.best_cost, work, worker->retired};
    rows_worker.destroy(worker);
    worker_rig_free(&rig);
    return outcome;
}

// The percentage of the rosters with a solution on which it reaches the optimum.
static int percent_solved(RosterShape shape, bool is_given_a_start) {
    int solved = 0;
    int solvable = 0;
    for (uint64_t seed = 0; seed < 40; seed++) {
        Model model;
        roster_model_init(&model, shape, seed);
        int64_t optimum = optimum_of(&model);
        int64_t cost = run_until(&model, least(optimum, INT64_MAX - 1), is_given_a_start).cost;
        cr_assert_geq(cost, optimum, "seed %d", (int)seed);
        solvable += optimum < INT64_MAX;
        solved += optimum < INT64_MAX && cost == optimum;
        model_free(&model);
    }
    cr_assert_geq(solvable, 20);
    return 100 * solved / solvable;
}

Test(rows_worker, reaches_the_optimum_of_small_rosters_from_nothing) {
    cr_expect_geq(percent_solved((RosterShape){3, 10, 2, ROSTER_PLAIN}, false), 95);
    cr_expect_geq(percent_solved((RosterShape){3, 6, 3, ROSTER_PLAIN}, false), 95);
}

Test(rows_worker, sorts_rows_that_the_model_puts_in_order) {
    cr_expect_geq(percent_solved((RosterShape){4, 7, 2, ROSTER_ORDERED}, false), 95);
}

Test(rows_worker, offers_only_solutions_under_a_rule_that_it_cannot_hold) {
    cr_expect_geq(percent_solved((RosterShape){3, 10, 2, ROSTER_TANGLED}, true), 20);
}

Test(rows_worker, repeats_its_search) {
    Model model;
    roster_model_init(&model, (RosterShape){8, 16, 3, ROSTER_PLAIN}, 1);
    Outcome first = run_until(&model, INT64_MIN, false);
    Outcome second = run_until(&model, INT64_MIN, false);
    cr_expect_lt(first.cost, INT64_MAX);
    cr_expect(first.cost == second.cost && first.work == second.work);
    model_free(&model);
}

Test(rows_worker, retires_at_once_where_there_are_no_rows) {
    Model model;
    model_from_text(&model, "x1 in {0..3}; x2 in {0..3}; x3 in {0..3}; "
                            "linear_le([-3, -5, -7], [x1, x2, x3], -26); minimize x1");
    Outcome outcome = run_until(&model, INT64_MIN, false);
    cr_expect(outcome.has_retired);
    cr_expect_lt(outcome.work, 1000);
    model_free(&model);
}

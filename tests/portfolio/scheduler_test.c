// How the scheduler divides work, among workers that only count it.
#include <criterion/criterion.h>

#include "portfolio/team.h"
#include "workers/worker.h"

static const uint64_t BRIEF_SOLVE = 20000000, LONG_SOLVE = 20000000000;

typedef struct {
    Worker base;
    Shared *shared;
    bool finds_solutions;
} Counter;

typedef struct {
    uint64_t work, first_solutions;
    bool is_held_back, finds_solutions; // the helper
} Solve;

static uint64_t run(Worker *worker, uint64_t budget) {
    const Counter *counter = (Counter *)worker;
    counter->shared->solutions += counter->finds_solutions;
    return budget;
}

// The part of the work that a helper gets, beside a search that has its resting share.
static double part_of_helper(Solve solve) {
    SolveRequest request = {.work_limit = solve.work, .settings = settings_default()};
    SolveResult result = {0};
    Shared shared = {.request = &request,
                     .settings = &request.settings,
                     .result = &result,
                     .solutions = solve.first_solutions};
    Worker plain = {.name = "search", .run = run, .resting_share = 1, .paying_share = 1};
    Counter search = {plain, &shared, false};
    Counter helper = {plain, &shared, solve.finds_solutions};
    helper.base.paying_share = 4;
    helper.base.is_held_back = solve.is_held_back;
    WorkerVec workers = {0};
    VEC_PUSH(&workers, &search.base);
    VEC_PUSH(&workers, &helper.base);
    scheduler_run(&shared, &workers);
    VEC_FREE(&workers);
    return (double)helper.base.work / (double)result.statistics.work;
}

Test(scheduler, equal_shares_get_equal_work) {
    cr_assert_float_eq(part_of_helper((Solve){BRIEF_SOLVE, 1, .is_held_back = false}), 0.5, 0.03);
}

Test(scheduler, a_helper_that_pays_gets_its_paying_share) {
    cr_assert_float_eq(part_of_helper((Solve){BRIEF_SOLVE, 1, .finds_solutions = true}), 0.8, 0.03);
}

Test(scheduler, a_helper_is_held_back_only_while_the_solve_is_young) {
    cr_expect_lt(part_of_helper((Solve){BRIEF_SOLVE, 1, .is_held_back = true}), 0.2);
    cr_expect_float_eq(part_of_helper((Solve){LONG_SOLVE, 1, .is_held_back = true}), 0.5, 0.03);
}

Test(scheduler, no_helper_is_held_back_before_the_first_solution) {
    cr_assert_float_eq(part_of_helper((Solve){BRIEF_SOLVE, 0, .is_held_back = true}), 0.5, 0.03);
}

Test(scheduler, a_helper_that_is_held_back_leads_while_it_pays) {
    cr_assert_gt(
        part_of_helper((Solve){BRIEF_SOLVE, 1, .is_held_back = true, .finds_solutions = true}),
        0.5);
}

Test(team, lanes_vary_only_the_settings_that_the_user_has_left_alone) {
    SolveRequest request = {.settings = settings_default()};
    request.settings.decay = 7;
    team_vary_request(&request, 1);
    cr_expect_eq(request.settings.decay, 7);
    cr_expect_neq(request.settings.restart_scale, settings_default().restart_scale);
}

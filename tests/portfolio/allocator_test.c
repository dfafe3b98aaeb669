// How the allocator divides work, between a search and a helper that only report.
#include <criterion/criterion.h>

#include "portfolio/allocator.h"
#include "portfolio/roles.h"

static const uint64_t BRIEF_SOLVE = 50000000, LONG_SOLVE = 50000000000;

typedef struct {
    uint64_t work;
    Terms terms; // this and the rest are the helper's
    double outlook;
    Yield yield;
    bool has_advanced, lacks_solution;
    int64_t gap; // in percent; zero for a model with no objective
    uint64_t delay;
    uint64_t solutions_until; // in work: so long, each turn of the search brings one
} Solve;

// Both have the same weight.
static double part_of_helper(Solve solve) {
    static const WorkerType type = {.name = "any"};
    Settings settings = settings_default();
    Model model = {0};
    Shared shared = {.settings = &settings, .model = &model, .solutions = !solve.lacks_solution};
    shared.optimizes = solve.gap > 0;
    shared.best_cost = 100;
    shared.bound = 100 - solve.gap;
    Allocator allocator = {&shared, .favours_search = true};
    Worker search = {.outlook = 1};
    Worker helper = {.outlook = solve.outlook, .has_advanced = solve.has_advanced};
    allocator_add(&allocator,
                  (Member){&type, &search, TERMS_STEADY, .weight = 1, .most_urgency = 3});
    allocator_add(&allocator,
                  (Member){&type, &helper, solve.terms, .weight = 1, .delay = solve.delay});
    while (allocator.work < solve.work) {
        Member *member = allocator_next(&allocator);
        Yield yield = member->worker == &helper ? solve.yield : (Yield){0};
        yield.work = allocator_slice(&allocator);
        shared.solutions += member->worker == &search && allocator.work < solve.solutions_until;
        allocator_account(&allocator, member, yield);
    }
    double part = (double)allocator.members.items[1].work / (double)allocator.work;
    VEC_FREE(&allocator.members);
    return part;
}

Test(allocator, steady_workers_get_work_in_proportion_to_their_outlooks) {
    cr_expect_float_eq(part_of_helper((Solve){BRIEF_SOLVE, TERMS_STEADY, .outlook = 1}), 0.5, 0.03);
    cr_expect_float_eq(part_of_helper((Solve){LONG_SOLVE, TERMS_STEADY, .outlook = 0.25}), 0.2,
                       0.03);
}

Test(allocator, the_search_gains_once_solutions_stop_coming_but_only_if_the_gap_is_small) {
    Solve stalled = {LONG_SOLVE, TERMS_STEADY, .outlook = 1, .gap = 5};
    cr_expect_float_eq(part_of_helper(stalled), 0.25, 0.03);
    stalled.gap = 50;
    cr_expect_float_eq(part_of_helper(stalled), 0.5, 0.03);
}

Test(allocator, a_solution_a_fast_bound_or_an_advance_doubles_a_steady_share) {
    Solve plain = {BRIEF_SOLVE, TERMS_STEADY, .outlook = 1};
    Solve solves[] = {plain, plain, plain};
    solves[0].yield.solutions = 1;
    solves[1].yield.gap_closed = 0.5;
    solves[2].has_advanced = true;
    for (size_t i = 0; i < COUNT_OF(solves); i++)
        cr_expect_float_eq(part_of_helper(solves[i]), 2.0 / 3, 0.03, "case %zu", i);
}

Test(allocator, a_helper_that_brings_nothing_gets_a_tenth_and_less_in_a_young_solve) {
    cr_expect_lt(part_of_helper((Solve){BRIEF_SOLVE, TERMS_BY_PAYOFF, .outlook = 1}), 0.04);
    cr_expect_float_eq(part_of_helper((Solve){LONG_SOLVE, TERMS_BY_PAYOFF, .outlook = 1}), 1.0 / 11,
                       0.01);
}

Test(allocator, no_helper_is_held_back_before_the_first_solution) {
    Solve solve = {BRIEF_SOLVE, TERMS_BY_PAYOFF, .outlook = 1, .lacks_solution = true};
    cr_expect_gt(part_of_helper(solve), 1.0 / 12);
}

Test(allocator, a_late_worker_waits_for_a_short_solve_to_end) {
    cr_expect_eq(part_of_helper((Solve){200000, TERMS_LATE, .outlook = 1}), 0);
}

Test(allocator, a_delayed_worker_sits_out_its_slices_and_gains_no_credit_by_that) {
    Solve solve = {BRIEF_SOLVE, TERMS_STEADY, .outlook = 1};
    solve.delay = BRIEF_SOLVE / (uint64_t)settings_default().slice;
    cr_expect_eq(part_of_helper(solve), 0);
    solve.work = 2 * BRIEF_SOLVE;
    cr_expect_float_eq(part_of_helper(solve), 0.25, 0.03);
    solve.lacks_solution = true;
    cr_expect_float_eq(part_of_helper(solve), 0.5, 0.03);
}

Test(allocator, a_worker_for_a_stall_starts_only_once_solutions_have_stopped) {
    Solve solve = {BRIEF_SOLVE, TERMS_ON_STALL, .outlook = 1, .solutions_until = BRIEF_SOLVE};
    cr_expect_eq(part_of_helper(solve), 0);
    solve.work = 3 * BRIEF_SOLVE;
    cr_expect_float_eq(part_of_helper(solve), 0.25, 0.03);
}

Test(roles, threads_vary_only_the_settings_that_the_user_has_left_alone) {
    SolveRequest request = {.settings = settings_default()};
    request.settings.decay = 7;
    roles_vary_request(&request, 1);
    cr_expect_eq(request.settings.decay, 7);
    cr_expect_neq(request.settings.restart_scale, settings_default().restart_scale);
}

// The helpers on random flat models, ahead of the complete search and beside a witness.
#include <criterion/criterion.h>

#include "tests/support/model_text.h"
#include "tests/support/solver_oracle.h"

static void leave_out_all_but_sat(Settings *settings) {
    settings->cores = settings->lp = settings->lns = settings->local_search = 0;
    settings->schedule_heuristics = settings->schedule_lns = settings->probing_percent = 0;
}

// Each case leaves out some helpers, or those that start first would end nearly all of them.
static RandomCase led_by_helpers(const RandomCase *random_case) {
    RandomCase led = *random_case;
    SolveRequest *request = &led.request;
    request_favour_helpers(request);
    request->free_search = true;
    request->all_solutions = false;
    request->follows_hints = request->seed % 2;
    request->settings.engine = request->seed % 3 == 0 ? ENGINE_AUTO : ENGINE_LCG;
    request->settings.cores = request->seed % 5 < 3;
    request->settings.lp = request->seed % 7 < 3;
    if (request->seed % 6 == 0) leave_out_all_but_sat(&request->settings);
    return led;
}

static bool helpers_agree(const RandomCase *random_case, Text *complaint) {
    RandomCase led = led_by_helpers(random_case);
    return solver_agrees_with_brute_force(&led, complaint);
}

Test(workers, helpers_that_lead_match_brute_force) {
    for (Shape shape = SHAPE_MIXED; shape <= SHAPE_SYMMETRIC; shape++)
        campaign_assert((Campaign){helpers_agree, shape, 0, 20000, 1000});
}

Test(workers, the_random_cases_reach_every_worker) {
    static const char *const FINDERS[] = {
        "search", "cores",     "lns",          "lp",   "sat",       "local",    "hints",
        "lists",  "annealing", "schedule_lns", "tabu", "submodels", "annotated"};
    static const char *const PROVERS[] = {"search", "cores", "lp", "sat"};
    SolveStatistics totals = {0};
    for (uint64_t seed = 0; seed < 3000; seed++) {
        RandomCase random_case = {0};
        random_case_generate(&random_case, seed, seed % 2 ? SHAPE_SCHEDULE : SHAPE_STRUCTURED,
                             ALL_INTEGER_KINDS);
        RandomCase led = led_by_helpers(&random_case);
        led.request.threads = 1;
        Text complaint = {0};
        cr_assert(solver_agrees_counting(&led, &totals, &complaint), "seed %d: %s", (int)seed,
                  text_string(&complaint));
        model_free(&random_case.model);
    }
    for (size_t i = 0; i < COUNT_OF(FINDERS); i++)
        cr_expect_gt(worker_named(&totals, FINDERS[i]).solutions, 0, "%s", FINDERS[i]);
    for (size_t i = 0; i < COUNT_OF(PROVERS); i++)
        cr_expect_gt(worker_named(&totals, PROVERS[i]).bounds, 0, "%s", PROVERS[i]);
}

// The gap between the bound and the best solution is then wider than any variable's value.
Test(workers, cores_keep_the_optimum_of_an_objective_that_has_no_bound_at_the_root) {
    for (uint64_t seed = 0; seed < 20; seed++) {
        RandomCase by_cases = {.request = {.seed = seed, .settings = settings_default()}};
        model_from_text(&by_cases.model, "x1 in {0..1}\nx2 in {4..9}\nx3 in {5..8}\n"
                                         "x4 in {-2305843009213693952..2305843009213693952}\n"
                                         "x1 -> member(x4, {0..20})\n"
                                         "!x1 -> member(x4, {1..21})\n"
                                         "x1 -> linear_eq([1, 1], [x4, x2], 12)\n"
                                         "!x1 -> linear_eq([1, 1], [x4, x3], 14)\n"
                                         "minimize x4\n");
        model_variable(&by_cases.model, operand_of(4))->clipping = CLIPPED_NEVER;
        by_cases.request.settings.presolve = 0;
        Text complaint = {0};
        cr_expect(helpers_agree(&by_cases, &complaint), "%s", text_string(&complaint));
        model_free(&by_cases.model);
    }
}

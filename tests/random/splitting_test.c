// Searches that divide a proof or a listing, against brute force. With the shortest turns they
// start to split at once, and in deterministic rounds they do so however the system schedules them.
#include <criterion/criterion.h>

#include "base/random.h"
#include "model/post.h"
#include "tests/support/solver_oracle.h"

static RandomCase divided(const RandomCase *random_case) {
    RandomCase split = *random_case;
    SolveRequest *request = &split.request;
    request->threads = 2 + (uint32_t)(request->seed % 5);
    request->settings.split = 1;
    request->settings.slice = 1;
    request->settings.search_percent = 1000;
    request->settings.probing_percent = 0;
    request->settings.engine = ENGINE_LCG;
    request->settings.deterministic = request->seed % 4 != 0;
    return split;
}

static bool divided_search_agrees(const RandomCase *random_case, Text *complaint) {
    RandomCase split = divided(random_case);
    return solver_agrees_with_brute_force(&split, complaint);
}

Test(splitting, divided_searches_match_brute_force) {
    for (Shape shape = SHAPE_MIXED; shape <= SHAPE_SYMMETRIC; shape++)
        campaign_assert((Campaign){divided_search_agrees, shape, 0, 40000, 300});
}

Test(splitting, cubes_that_are_given_away_list_each_solution_once) {
    SolveStatistics totals = {0};
    for (uint64_t seed = 0; seed < 200; seed++) {
        RandomCase random_case = {0};
        random_case_generate(&random_case, seed, seed % 2 ? SHAPE_MIXED : SHAPE_SYMMETRIC,
                             ALL_INTEGER_KINDS);
        RandomCase split = divided(&random_case);
        split.request.all_solutions = true;
        split.model.strategy.objectives.count = 0;
        Text complaint = {0};
        cr_assert(solver_agrees_counting(&split, &totals, &complaint), "seed %d: %s", (int)seed,
                  text_string(&complaint));
        model_free(&random_case.model);
    }
    cr_expect_geq(totals.finished_cubes, 100);
}

enum { BITS = 14, EQUATIONS = 2 };

// The usual random models are refuted almost at once. Equations over Booleans need a search.
static Model market_split(Random *random) {
    Model model;
    model_init(&model);
    Operand bits[BITS];
    for (size_t i = 0; i < BITS; i++) bits[i] = model_new_boolean(&model);
    VEC_APPEND(&model.outputs, bits, BITS);
    Operand cost = model_new_integer(&model, 0, INT64_C(40) * BITS);
    for (int row = 0; row <= EQUATIONS; row++) {
        WeightedOperand terms[BITS + 1] = {[BITS] = {-1, cost}};
        int64_t total = 0;
        for (size_t i = 0; i < BITS; i++) {
            terms[i] = (WeightedOperand){random_between(random, 1, 40), bits[i]};
            total += terms[i].coefficient;
        }
        bool is_cost = row == EQUATIONS;
        model_post_linear(&model, KIND_LINEAR_EQ, terms, BITS + is_cost, is_cost ? 0 : total / 2,
                          OPERAND_TRUE);
    }
    VEC_PUSH(&model.strategy.objectives, (Objective){.value = cost});
    return model;
}

// Returns how many cubes were closed.
static uint64_t check_market_splits(bool has_threads, int64_t cube_conflicts) {
    SolveStatistics totals = {0};
    for (uint64_t seed = 0; seed < 40; seed++) {
        Random random = random_seeded(seed);
        RandomCase whole = {.model = market_split(&random)};
        random_request_generate(&whole.request, seed);
        if (seed % 4 == 0) whole.model.strategy.objectives.count = 0;
        RandomCase split = divided(&whole);
        split.request.free_search = true;
        split.request.settings.cube_conflicts = cube_conflicts;
        if (!has_threads) split.request.threads = 1;
        Text complaint = {0};
        cr_assert(solver_agrees_counting(&split, &totals, &complaint), "seed %d: %s", (int)seed,
                  text_string(&complaint));
        model_free(&whole.model);
    }
    return totals.finished_cubes;
}

Test(splitting, proofs_that_close_many_leaves_match_brute_force) {
    cr_expect_geq(check_market_splits(true, 0), 100);
}

Test(splitting, a_search_that_halves_its_own_problem_matches_brute_force) {
    cr_expect_eq(check_market_splits(false, 0), 0);
    cr_expect_geq(check_market_splits(false, 1), 100);
}

Test(splitting, threads_that_halve_their_leaves_further_match_brute_force) {
    cr_expect_geq(check_market_splits(true, 1), 100);
}

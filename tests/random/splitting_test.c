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

enum { MOST_BITS = 20, DEAREST = 40 };

typedef struct {
    size_t models, bits, equations;
    int64_t heaviest;
} Markets;

// With an objective, a search halves its own problem only if that has a solution.
static const Markets EASY = {200, 14, 2, 40}, HARD = {8, MOST_BITS, 1, 200000};

// The usual random models are refuted almost at once. Equations over Booleans need a search.
static Model market_split(Random *random, Markets markets) {
    size_t count = markets.bits;
    Model model;
    model_init(&model);
    Operand bits[MOST_BITS];
    for (size_t i = 0; i < count; i++) bits[i] = model_new_boolean(&model);
    VEC_APPEND(&model.outputs, bits, count);
    Operand cost = model_new_integer(&model, 0, (int64_t)DEAREST * MOST_BITS);
    for (size_t row = 0; row <= markets.equations; row++) {
        WeightedOperand terms[MOST_BITS + 1];
        terms[count] = (WeightedOperand){-1, cost};
        bool is_cost = row == markets.equations;
        int64_t heaviest = is_cost ? DEAREST : markets.heaviest;
        int64_t total = 0;
        for (size_t i = 0; i < count; i++) {
            terms[i] = (WeightedOperand){random_between(random, 1, heaviest), bits[i]};
            total += terms[i].coefficient;
        }
        model_post_linear(&model, KIND_LINEAR_EQ, terms, count + is_cost, is_cost ? 0 : total / 2,
                          OPERAND_TRUE);
    }
    VEC_PUSH(&model.strategy.objectives, (Objective){.value = cost});
    return model;
}

static SolveStatistics check_markets(Markets markets, bool has_threads, int64_t cube_conflicts) {
    SolveStatistics totals = {0};
    for (uint64_t seed = 0; seed < markets.models; seed++) {
        Random random = random_seeded(seed);
        RandomCase whole = {.model = market_split(&random, markets)};
        random_request_generate(&whole.request, seed);
        if (!has_threads && seed % 4 == 3) whole.model.strategy.objectives.count = 0;
        RandomCase split = divided(&whole);
        split.request.free_search = true;
        split.request.settings.cube_conflicts = cube_conflicts;
        if (!has_threads) {
            split.request.threads = 1;
            split.request.settings.lp = LP_NEVER;
        }
        Text complaint = {0};
        cr_assert(solver_agrees_counting(&split, &totals, &complaint), "seed %d: %s", (int)seed,
                  text_string(&complaint));
        model_free(&whole.model);
    }
    return totals;
}

Test(splitting, proofs_that_close_many_leaves_match_brute_force) {
    uint64_t leaves = check_markets(EASY, true, 0).finished_cubes;
    cr_expect_geq(leaves, 100);
    cr_expect_geq(check_markets(EASY, true, 1).finished_cubes, leaves + 50);
}

Test(splitting, a_search_that_halves_its_own_problem_matches_brute_force) {
    cr_expect_eq(check_markets(EASY, false, 0).finished_cubes, 0);
    cr_expect_geq(check_markets(EASY, false, 1).finished_cubes, 100);
}

// The first stretch in a tree lasts for about a thousand conflicts.
Test(splitting, a_search_that_leaves_its_tree_and_comes_back_matches_brute_force) {
    cr_expect_geq(check_markets(HARD, false, 5).conflicts, HARD.models * 4000);
}

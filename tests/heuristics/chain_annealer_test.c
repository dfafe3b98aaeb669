// The annealer of any model against the checker and brute force, and what its kicks keep.
#include "heuristics/local/chain_annealer.h"

#include <criterion/criterion.h>

#include "heuristics/local/kicks.h"
#include "model/check.h"
#include "tests/support/brute_force.h"
#include "tests/support/model_text.h"
#include "tests/support/random_case.h"

enum { MOST_SOLUTIONS = 20000, ROUNDS = 12, KICKS = 2000 };

static unsigned started_above, reached;

static int64_t cost_of(const Model *model, const Number *solution) {
    Objective objective = model->strategy.objectives.items[0];
    return (objective.maximize ? -1 : 1) * operand_value(objective.value, solution);
}

static void adopt(ChainAnnealer *annealer, const Model *model, const Number *solution) {
    HintVec values = {0};
    for (uint32_t i = 0; i < model->variables.count; i++)
        VEC_PUSH(&values, (Hint){operand_of(i), solution[i].integer});
    chain_annealer_adopt(annealer, values.items, values.count);
    VEC_FREE(&values);
}

// Once it stands on a solution, every round must end on one.
static bool anneals_truly(ChainAnnealer *annealer, const Model *model) {
    chain_annealer_reheat(annealer);
    for (int round = 0; round < ROUNDS; round++) {
        bool was_solved = walk_violated_count(&annealer->walk) == 0;
        chain_annealer_advance(annealer);
        if (was_solved && !model_check(model, annealer->walk.network.values, NULL)) return false;
    }
    return annealer->best_cost == INT64_MAX ||
           (model_check(model, annealer->best, NULL) &&
            cost_of(model, annealer->best) == annealer->best_cost);
}

static bool improves_the_worst(const Model *model, const Solutions *truth, uint64_t seed) {
    const Number *worst = solutions_at(truth, 0);
    int64_t optimum = INT64_MAX;
    for (size_t i = 0; i < truth->count; i++) {
        int64_t cost = cost_of(model, solutions_at(truth, i));
        optimum = least(optimum, cost);
        if (cost > cost_of(model, worst)) worst = solutions_at(truth, i);
    }
    ChainAnnealer annealer;
    bool right = true;
    if (chain_annealer_init(&annealer, model, model->strategy.objectives.items[0], seed, NULL) &&
        cost_of(model, worst) > optimum) {
        adopt(&annealer, model, worst);
        right = anneals_truly(&annealer, model);
        started_above++;
        reached += annealer.best_cost == optimum;
    }
    chain_annealer_free(&annealer);
    return right;
}

static bool stays_true_to_the_checker(const RandomCase *random_case, Text *complaint) {
    const Model *model = &random_case->model;
    if (model->strategy.objectives.count == 0) return true;
    Solutions truth;
    bool is_known = brute_force(model, MOST_SOLUTIONS, &truth) && truth.count > 0 &&
                    truth.count < MOST_SOLUTIONS;
    bool right = !is_known || improves_the_worst(model, &truth, random_case->request.seed);
    if (!right) text_append(complaint, "the checker rejects a solution, or its cost is wrong");
    solutions_free(&truth);
    return right;
}

Test(chain_annealer, it_keeps_to_solutions_and_takes_nine_in_ten_from_the_worst_to_the_best) {
    for (Shape shape = SHAPE_MIXED; shape <= SHAPE_SYMMETRIC; shape++)
        campaign_assert((Campaign){stays_true_to_the_checker, shape, 0, 1, 400});
    cr_assert(started_above > 50 && 10 * reached >= 9 * started_above, "%u of %u", reached,
              started_above);
}

Test(chain_annealer, swaps_and_stretches_keep_an_all_different) {
    static Kick *const REARRANGING[] = {kick_swap, kick_stretch};
    Model model;
    model_from_text(&model, "x1 in {1..5}\nx2 in {1..5}\nx3 in {1..5}\nx4 in {2..5}\nx5 in {1..5}\n"
                            "all_different([x1, x2, x3, x4, x5], {})\nminimize x1\n");
    ChainAnnealer annealer;
    cr_assert(chain_annealer_init(&annealer, &model, model.strategy.objectives.items[0], 1, NULL));
    Walk *walk = &annealer.walk;
    while (walk_violated_count(walk) > 0) walk_step(walk);
    for (size_t kind = 0; kind < COUNT_OF(REARRANGING); kind++) {
        int made = 0;
        for (int i = 0; i < KICKS; i++) {
            Move move;
            if (!REARRANGING[kind](walk, &annealer.choices, &move)) continue;
            cr_assert(walk_chain(walk, &move, 0) &&
                      model_check(&model, walk->network.values, NULL));
            made++;
        }
        cr_expect_gt(made, KICKS / 10);
    }
    chain_annealer_free(&annealer);
    model_free(&model);
}

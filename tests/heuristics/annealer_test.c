// The annealer of any model against the checker and brute force, and what its kicks keep.
#include "heuristics/local/annealer.h"

#include <criterion/criterion.h>

#include "model/check.h"
#include "model/edit.h"
#include "tests/support/brute_force.h"
#include "tests/support/long_run.h"
#include "tests/support/model_text.h"
#include "tests/support/random_case.h"

enum { MOST_SOLUTIONS = 20000, ROUNDS = 14, KICKS = 2000 };

static unsigned started_above, reached, solved_wide;

static int64_t cost_of(const Model *model, const Number *solution) {
    return objective_cost(model->strategy.objectives.items[0], solution);
}

// Every round that ends with no violation must end on a solution.
static bool anneals_truly(Annealer *annealer, const Model *model) {
    for (int round = 0; round < ROUNDS; round++) {
        annealer_advance(annealer);
        if (walk_violated_count(&annealer->walk) == 0 &&
            !model_check(model, annealer->walk.network.values, NULL))
            return false;
    }
    if (annealer->best_cost == INT64_MAX) return true;
    Number *best = annealer_copy_best(annealer);
    bool right = model_check(model, best, NULL) && cost_of(model, best) == annealer->best_cost;
    memory_free(best);
    return right;
}

static bool improves_the_worst(const Model *model, const Solutions *truth, uint64_t seed) {
    const Number *worst = solutions_at(truth, 0);
    int64_t optimum = INT64_MAX;
    for (size_t i = 0; i < truth->count; i++) {
        int64_t cost = cost_of(model, solutions_at(truth, i));
        optimum = least(optimum, cost);
        if (cost > cost_of(model, worst)) worst = solutions_at(truth, i);
    }
    Annealer annealer;
    bool right = true;
    if (annealer_init(&annealer, model, true, seed, NULL) && cost_of(model, worst) > optimum) {
        annealer_reheat(&annealer, worst);
        right = anneals_truly(&annealer, model);
        started_above++;
        reached += annealer.best_cost == optimum;
    }
    annealer_free(&annealer);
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

Test(annealer, it_offers_only_solutions_and_takes_nine_in_ten_from_the_worst_to_the_best) {
    for (Shape shape = SHAPE_MIXED; shape <= SHAPE_SYMMETRIC; shape++)
        campaign_assert((Campaign){stays_true_to_the_checker, shape, 0, 1, 400});
    cr_assert(started_above > 50 && 10 * reached >= 9 * started_above, "%u of %u", reached,
              started_above);
}

// Some integers lose a bound, or have one moved far out.
static void widen_domains(Model *model, uint64_t seed) {
    static const int64_t FAR[] = {INTEGER_LIMIT, INT64_C(1) << 44, INT64_C(1) << 31, 1000};
    Random random = random_seeded(seed);
    for (uint32_t i = 1; i < model->variables.count; i++) {
        Variable *variable = &model->variables.items[i];
        if (model_is_fixed(model, operand_of(i)) || model_is_binary(model, operand_of(i)) ||
            model_has_holes(model, operand_of(i)))
            continue;
        int64_t far = FAR[random_below(&random, COUNT_OF(FAR))];
        if (random_percent(&random, 30))
            variable->lower.integer = least(variable->lower.integer, -far);
        if (random_percent(&random, 30))
            variable->upper.integer = greatest(variable->upper.integer, far);
    }
}

static bool stays_true_on_wide_domains(const RandomCase *random_case, Text *complaint) {
    Model model;
    model_copy(&model, &random_case->model);
    widen_domains(&model, random_case->request.seed);
    Annealer annealer;
    bool right = true;
    if (annealer_init(&annealer, &model, true, random_case->request.seed, NULL))
        annealer_seek(&annealer);
    if (annealer.best_cost < INT64_MAX) {
        solved_wide++;
        Number *first = annealer_copy_best(&annealer);
        right = model_check(&model, first, NULL);
        if (right && model.strategy.objectives.count > 0) {
            annealer_reheat(&annealer, first);
            right = anneals_truly(&annealer, &model);
        }
        memory_free(first);
    }
    annealer_free(&annealer);
    model_free(&model);
    if (!right) text_append(complaint, "the checker rejects a solution, or its cost is wrong");
    return right;
}

Test(annealer, it_offers_only_solutions_where_domains_are_very_wide) {
    for (Shape shape = SHAPE_MIXED; shape <= SHAPE_MEDIUM; shape++)
        campaign_assert((Campaign){stays_true_on_wide_domains, shape, 0, 1, 40});
    cr_expect_gt(solved_wide, long_run_cases(40));
}

Test(annealer, swaps_and_stretches_keep_an_all_different) {
    static Kick *const REARRANGING[] = {kick_swap, kick_swap_relatives, kick_stretch};
    Model model;
    model_from_text(&model, "x1 in {1..5}\nx2 in {1..5}\nx3 in {1..5}\nx4 in {2..5}\nx5 in {1..5}\n"
                            "all_different([x1, x2, x3, x4, x5], {})\nminimize x1\n");
    Annealer annealer;
    cr_assert(annealer_init(&annealer, &model, true, 1, NULL));
    Walk *walk = &annealer.walk;
    while (walk_violated_count(walk) > 0) walk_step(walk);
    for (size_t kind = 0; kind < COUNT_OF(REARRANGING); kind++) {
        int made = 0;
        for (uint32_t i = 0; i < KICKS; i++) {
            Move move = {0};
            if (!REARRANGING[kind](walk, &annealer.choices, (Suspect){.variable = 1 + i % 5},
                                   &move))
                continue;
            cr_assert(walk_chain(walk, &move, 0, 0) &&
                      model_check(&model, walk->network.values, NULL));
            made++;
        }
        cr_expect_gt(made, KICKS / 10);
    }
    annealer_free(&annealer);
    model_free(&model);
}

static double heat_after_cooling_to(int64_t cost) {
    Cooling cooling = {0};
    cooling_restart(&cooling, 10, 100);
    double heat = cooling.heat;
    cooling_note_change(&cooling, 8, true);
    double temperature = cooling_temperature(&cooling);
    while (!cooling_is_over(&cooling)) cooling_advance(&cooling, 1);
    cr_expect_lt(cooling_temperature(&cooling), temperature);
    cooling_note_solution(&cooling, cost);
    cooling_restart(&cooling, least(cost, 10), 100);
    return cooling.heat - heat;
}

Test(annealer, a_cooling_starts_colder_only_after_one_that_has_ended_worse) {
    cr_expect_lt(heat_after_cooling_to(11), 0);
    cr_expect_gt(heat_after_cooling_to(10), 0);
    cr_expect_gt(heat_after_cooling_to(9), 0);
}

// The local search's running measures against the checker, and its walk against brute force.
#include <criterion/criterion.h>

#include "heuristics/local/walk.h"
#include "model/check.h"
#include "tests/support/brute_force.h"
#include "tests/support/judged.h"
#include "tests/support/random_case.h"

enum { STEPS = 60, STEPS_BETWEEN_REBUILDS = 4, PATIENT_STEPS = 2000 };

static uint64_t judged;

static bool measures_match_the_checker(const Network *network, Text *complaint) {
    const Model *model = network->model;
    size_t violated = 0;
    for (uint32_t i = 0; i < model->constraints.count; i++) {
        bool holds = constraint_is_satisfied(model, &model->constraints.items[i], network->values);
        violated += !holds;
        if (holds == (network->details[i].violation == 0)) continue;
        text_append_format(complaint, "constraint %u is measured wrongly", i);
        return false;
    }
    text_append(complaint, "the list of violated constraints, or a domain, is wrong");
    return violated == network->violated.count &&
           (violated > 0 || model->inconsistent || model_check(model, network->values, NULL));
}

// A network that is built afresh from the same choices must agree in all.
static bool has_no_history(const Network *network, Text *complaint) {
    const Model *model = network->model;
    Network fresh;
    bool right = network_init(&fresh, model, network->definitions, network->values);
    for (size_t i = 0; right && i < model->variables.count; i++)
        right = fresh.values[i].integer == network->values[i].integer;
    for (size_t i = 0; right && i < model->constraints.count; i++)
        right = fresh.details[i].violation == network->details[i].violation;
    network_free(&fresh);
    if (!right) text_append(complaint, "; or the trials have left a trace");
    return right;
}

static bool walk_stays_true_to_the_checker(const RandomCase *random_case, Text *complaint) {
    const Model *model = &random_case->model;
    Walk walk = {0};
    bool right = true;
    Definitions definitions = definitions_new(model);
    bool goes_on = walk_init(&walk, model, &definitions, random_case->request.seed);
    judged += goes_on;
    for (int step = 0; right && goes_on && step < STEPS; step++) {
        text_truncate(complaint, 0);
        right = measures_match_the_checker(&walk.network, complaint) &&
                (step % STEPS_BETWEEN_REBUILDS != 0 || has_no_history(&walk.network, complaint));
        goes_on = walk_violated_count(&walk) > 0;
        if (goes_on) walk_step(&walk);
    }
    walk_free(&walk);
    definitions_free(&definitions);
    return right;
}

Test(local, a_constraint_is_violated_exactly_when_the_checker_says_so) {
    for (Shape shape = SHAPE_MIXED; shape <= SHAPE_SYMMETRIC; shape++)
        campaign_assert_judged((Campaign){walk_stays_true_to_the_checker, shape, 0, 1, 1000},
                               &judged);
}

static bool walk_finds_a_solution(const Model *model) {
    Walk walk = {0};
    Definitions definitions = definitions_new(model);
    bool suits = walk_init(&walk, model, &definitions, 1);
    for (int step = 0; suits && step < PATIENT_STEPS && walk_violated_count(&walk) > 0; step++)
        walk_step(&walk);
    bool found = suits && model_check(model, walk.network.values, NULL);
    walk_free(&walk);
    definitions_free(&definitions);
    return found;
}

Test(local, nine_in_ten_small_satisfiable_models_are_solved) {
    unsigned satisfiable = 0;
    unsigned solved = 0;
    for (uint64_t seed = 1; seed <= 400; seed++) {
        RandomCase random_case = {0};
        random_case_generate(&random_case, seed, seed % 2 ? SHAPE_MIXED : SHAPE_STRUCTURED,
                             ALL_INTEGER_KINDS);
        Solutions truth;
        if (brute_force(&random_case.model, 1, &truth) && truth.count > 0) {
            satisfiable++;
            solved += walk_finds_a_solution(&random_case.model);
        }
        solutions_free(&truth);
        model_free(&random_case.model);
    }
    cr_assert(satisfiable > 50 && 10 * solved >= 9 * satisfiable, "%u of %u", solved, satisfiable);
}

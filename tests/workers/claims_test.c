// What the door lets in, at each stage of the model.
#include <criterion/criterion.h>

#include "tests/support/brute_force.h"
#include "tests/support/judged.h"
#include "tests/support/model_text.h"
#include "tests/support/worker_rig.h"

enum { MOST_SOLUTIONS = 3000 };

static uint64_t judged;

static int64_t offer_all(WorkerRig *rig, Stage stage, const Solutions *solutions) {
    for (size_t i = 0; i < solutions->count; i++)
        claim_solution(&rig->shared, stage, solutions_at(solutions, i));
    return rig->shared.best_cost;
}

static bool lies_in_domains(const Model *model, const Number *values) {
    for (uint32_t i = 0; i < model->variables.count; i++) {
        if (!model_domain_contains(model, operand_of(i), values[i].integer)) return false;
    }
    return true;
}

// Brute force solves each stage, and the door must arrive at the same best cost from each.
static bool stages_agree(const RandomCase *random_case, Text *complaint) {
    int64_t costs[STAGE_LOWERED + 1];
    bool is_known = true;
    bool right = true;
    for (Stage stage = 0; stage <= STAGE_LOWERED && is_known && right; stage++) {
        WorkerRig rig;
        worker_rig_init(&rig, &random_case->model, random_case->request.settings);
        const Shared *shared = &rig.shared;
        Solutions all;
        is_known = brute_force(stages_model(&rig.stages, stage), MOST_SOLUTIONS, &all) &&
                   all.count < MOST_SOLUTIONS;
        costs[stage] = offer_all(&rig, stage, &all);
        right = rig.result.status == SOLVE_UNKNOWN && (!is_known || costs[stage] == costs[0]) &&
                (shared->solutions == 0 || lies_in_domains(shared->model, shared->best));
        if (!right)
            text_append_format(complaint, "stage %d: %s", stage, text_string(&rig.result.message));
        solutions_free(&all);
        worker_rig_free(&rig);
    }
    judged += is_known;
    return right;
}

Test(claims, a_solution_can_be_offered_at_any_stage) {
    for (Shape shape = SHAPE_MIXED; shape <= SHAPE_SYMMETRIC; shape++)
        campaign_assert_judged((Campaign){stages_agree, shape, 0, 1, 300}, &judged);
}

static void with_rig(const char *text, void (*test)(WorkerRig *rig)) {
    Model model;
    model_from_text(&model, text);
    WorkerRig rig;
    worker_rig_init(&rig, &model, settings_default());
    test(&rig);
    worker_rig_free(&rig);
    model_free(&model);
}

static bool offer_pair(WorkerRig *rig, int64_t first, int64_t second) {
    Number values[] = {{.integer = 1}, {.integer = first}, {.integer = second}};
    return claim_solution(&rig->shared, STAGE_FLATTENED, values);
}

#define PAIR "x1 in {0..9}; x2 in {0..9}; linear_le([-1, -1], [x1, x2], -6); "

static void bound_without_objective(WorkerRig *rig) {
    cr_expect(offer_pair(rig, 3, 3));
    claim_bound(&rig->shared, 0);
    cr_expect_not(rig->shared.exhausted);
}

Test(claims, a_bound_means_nothing_without_an_objective) {
    with_rig(PAIR, bound_without_objective);
}

static void offer_violation(WorkerRig *rig) {
    cr_expect_not(offer_pair(rig, 2, 3));
    cr_expect_eq(rig->result.status, SOLVE_INTERNAL_ERROR);
}

static void offer_below_bound(WorkerRig *rig) {
    claim_bound(&rig->shared, 4);
    cr_expect_not(offer_pair(rig, 3, 3));
    cr_expect_eq(rig->result.status, SOLVE_INTERNAL_ERROR);
}

Test(claims, a_solution_that_breaks_the_model_or_a_proved_bound_is_an_internal_error) {
    with_rig(PAIR "minimize x1", offer_violation);
    with_rig(PAIR "minimize x1", offer_below_bound);
}

static void offer_for_second_objective(WorkerRig *rig) {
    cr_expect(offer_pair(rig, 0, 8));
    stages_next_objective(&rig->stages, rig->shared.incumbent);
    shared_take_objective(&rig->shared);
    cr_expect_not(offer_pair(rig, 5, 1));
    cr_expect(offer_pair(rig, 0, 7));
}

Test(claims, a_later_objective_cannot_gain_at_the_expense_of_an_earlier_one) {
    with_rig(PAIR "minimize x1; minimize x2", offer_for_second_objective);
}

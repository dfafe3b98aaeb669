// Presolve against brute force, under random settings: every solution of the presolved model must
// restore to one of the original, and nothing that the options protect may be lost.
#include <criterion/criterion.h>

#include "base/hash.h"
#include "model/dump.h"
#include "model/edit.h"
#include "model/presolve/presolve.h"
#include "tests/support/judge.h"
#include "tests/support/judged.h"
#include "tests/support/random_case.h"

enum { MOST_SOLUTIONS = 20000 };

static uint64_t judged;

static bool picks_all(const void *context, const Model *model, const Constraint *constraint) {
    (void)context;
    return constraint >= model->constraints.items;
}

static void collect_operand(void *operands, Operand *operand) {
    VEC_PUSH((OperandVec *)operands, *operand);
}

static OperandVec strategy_operands(const Model *model, bool with_search) {
    OperandVec operands = {0};
    Strategy strategy = {.objectives = model->strategy.objectives};
    if (with_search) strategy.search = model->strategy.search;
    strategy_visit_operands(&strategy, collect_operand, &operands);
    return operands;
}

// The objectives and the search annotation must read the same before and after restoring.
static bool strategy_agrees(const Model *model, const Presolved *presolved, const Solutions *found,
                            const Solutions *restored) {
    OperandVec old = strategy_operands(model, true);
    OperandVec new = strategy_operands(&presolved->model, true);
    bool agrees = old.count == new.count;
    for (size_t i = 0; agrees && i < found->count * old.count; i++) {
        size_t solution = i / old.count;
        agrees = operand_value(old.items[i % old.count], solutions_at(restored, solution)) ==
                 operand_value(new.items[i % old.count], solutions_at(found, solution));
    }
    VEC_FREE(&old);
    VEC_FREE(&new);
    return agrees;
}

static bool repeats_outputs(const Model *model, const Solutions *solutions, PairMap *seen,
                            size_t position) {
    uint64_t hash = 0;
    for (size_t i = 0; i < model->outputs.count; i++) {
        int64_t value = operand_value(model->outputs.items[i], solutions_at(solutions, position));
        hash = hash_scramble(hash + 1) + (uint64_t)value;
    }
    bool repeats = pair_map_get(seen, 0, (int64_t)hash) != PAIR_MAP_ABSENT;
    pair_map_put(seen, 0, (int64_t)hash, true);
    return repeats;
}

// An enumeration takes one solution for each combination of the presolved model's outputs.
static bool enumerates_once(Trial trial, const Presolved *presolved, const Solutions *found) {
    Solutions distinct = {.width = trial.claimed->width};
    PairMap seen = {0};
    for (size_t i = 0; i < found->count; i++) {
        if (repeats_outputs(&presolved->model, found, &seen, i)) continue;
        solutions_add(&distinct, solutions_at(trial.claimed, i));
    }
    trial.claimed = &distinct;
    bool right = judge_coverage(trial, &trial.model->outputs, false);
    solutions_free(&distinct);
    pair_map_free(&seen);
    return right;
}

static bool judge_presolved(Trial trial, const PresolveOptions *options, const Presolved *presolved,
                            const Solutions *found) {
    Solutions restored = {.width = trial.model->variables.count, .count = found->count};
    VEC_RESIZE(&restored.values, restored.width * restored.count);
    for (size_t i = 0; i < found->count; i++) {
        presolved_restore(presolved, solutions_at(found, i),
                          restored.values.items + i * restored.width);
    }
    trial.claimed = &restored;
    OperandVec protected = strategy_operands(trial.model, options->keep_search_order);
    bool right = judge_solutions(trial) && judge_coverage(trial, &protected, true) &&
                 strategy_agrees(trial.model, presolved, found, &restored) &&
                 (!options->keep_all_solutions || enumerates_once(trial, presolved, found));
    VEC_FREE(&protected);
    solutions_free(&restored);
    return right;
}

static bool presolve_keeps_solutions(const RandomCase *random_case, Text *complaint) {
    const SolveRequest *request = &random_case->request;
    PresolveOptions options = {.keep_all_solutions = request->all_solutions,
                               .keep_search_order = !request->free_search,
                               .settings = settings_for_presolve(&request->settings),
                               .expands = request->seed % 2 == 0 ? picks_all : NULL};
    Presolved presolved;
    presolve(&random_case->model, &options, &presolved);
    Solutions truth = {0};
    Solutions found = {0};
    bool right = true;
    if (brute_force(&random_case->model, MOST_SOLUTIONS, &truth) &&
        brute_force(&presolved.model, MOST_SOLUTIONS, &found) && found.count < MOST_SOLUTIONS) {
        judged++;
        Trial trial = {&random_case->model, &truth, NULL, complaint};
        right = judge_presolved(trial, &options, &presolved, &found);
    }
    text_append(complaint, "\nPresolved:\n");
    if (!right) dump_model(&presolved.model, complaint);
    text_append(complaint, "Original:");
    solutions_free(&truth);
    solutions_free(&found);
    presolved_free(&presolved);
    return right;
}

static void check_shape(Shape shape, KindSet kinds, uint64_t cases) {
    campaign_assert_judged((Campaign){presolve_keeps_solutions, shape, kinds, 1, cases}, &judged);
}

Test(presolve_random, clauses_and_linears_keep_their_solutions) {
    check_shape(SHAPE_MIXED, BASIC_KINDS, 2000);
}

Test(presolve_random, mixed_kinds_keep_their_solutions) {
    check_shape(SHAPE_MIXED, ALL_INTEGER_KINDS, 1500);
}

Test(presolve_random, compiler_patterns_keep_their_solutions) {
    check_shape(SHAPE_STRUCTURED,
                kinds_without(TRAIT_FLOAT | TRAIT_GLOBAL) | KIND_BIT(KIND_ALL_DIFFERENT), 1500);
}

Test(presolve_random, schedules_keep_their_solutions) {
    check_shape(SHAPE_SCHEDULE, ALL_INTEGER_KINDS, 300);
}

Test(presolve_random, symmetric_models_keep_their_solutions) {
    check_shape(SHAPE_SYMMETRIC, ALL_INTEGER_KINDS, 500);
}

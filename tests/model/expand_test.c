// Expansions against brute force: the old variables must keep exactly their solutions.
#include <criterion/criterion.h>

#include "model/edit.h"
#include "model/expand/expand.h"
#include "model/expand/expander.h"
#include "model/post.h"
#include "tests/support/judge.h"
#include "tests/support/judged.h"
#include "tests/support/random_case.h"

enum { MOST_SOLUTIONS = 20000 };

static uint64_t judged;

static bool has_expandable_constraint(const Model *model) {
    for (size_t i = 0; i < model->constraints.count; i++) {
        if (kind_has_expansion(model->constraints.items[i].kind)) return true;
    }
    return false;
}

static bool expand_fully(Model *model) {
    return model_expand(model, NULL, NULL, NULL) && !has_expandable_constraint(model);
}

// As if each constraint were too large for its sums.
static bool expand_as_tasks(Model *model) {
    Expander expander = {.model = model};
    size_t count = model->constraints.count;
    bool *is_expanded = ARENA_ARRAY(&expander.arena, bool, count);
    for (size_t i = 0; i < count && !model->inconsistent; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (constraint->kind == KIND_BIN_PACKING) {
            is_expanded[i] = pack_as_tasks(
                &expander, bin_packing_arguments_copy(model, constraint, &expander.arena));
        } else if (constraint->kind == KIND_GLOBAL_CARDINALITY) {
            is_expanded[i] = count_as_tasks(
                &expander, cardinality_arguments_copy(model, constraint, &expander.arena));
        }
    }
    model_drop_constraints(model, is_expanded, count);
    VEC_FREE(&expander.terms);
    arena_free(&expander.arena);
    return expand_fully(model);
}

static bool keeps_solutions(bool (*expand)(Model *), const Model *model, Text *complaint) {
    Model expanded;
    model_copy(&expanded, model);
    bool right = expand(&expanded);
    OperandVec old = {0};
    for (uint32_t i = 0; i < model->variables.count; i++) VEC_PUSH(&old, operand_of(i));
    Solutions truth = {0};
    Solutions claimed = {0};
    if (right && brute_force(model, MOST_SOLUTIONS, &truth) &&
        brute_force(&expanded, MOST_SOLUTIONS, &claimed) && claimed.count < MOST_SOLUTIONS) {
        judged++;
        Trial trial = {model, &truth, &claimed, complaint};
        right = judge_solutions(trial) && judge_coverage(trial, &old, true);
    }
    solutions_free(&truth);
    solutions_free(&claimed);
    VEC_FREE(&old);
    model_free(&expanded);
    return right;
}

static bool expansion_keeps_solutions(const RandomCase *random_case, Text *complaint) {
    return keeps_solutions(expand_fully, &random_case->model, complaint);
}

static bool tasks_keep_solutions(const RandomCase *random_case, Text *complaint) {
    return keeps_solutions(expand_as_tasks, &random_case->model, complaint);
}

Test(expand, loads_and_counts_as_tasks_keep_their_solutions) {
    static const Kind KINDS[] = {KIND_BIN_PACKING, KIND_GLOBAL_CARDINALITY};
    for (size_t i = 0; i < COUNT_OF(KINDS); i++) {
        campaign_assert_judged(
            (Campaign){tasks_keep_solutions, SHAPE_MIXED, KIND_BIT(KINDS[i]), 1, 300}, &judged);
    }
}

Test(expand, each_kind_keeps_its_solutions) {
    for (Kind kind = 0; kind < KIND_TOTAL; kind++) {
        if (!kind_has_expansion(kind)) continue;
        campaign_assert_judged(
            (Campaign){expansion_keeps_solutions, SHAPE_MIXED, KIND_BIT(kind), 1, 100}, &judged);
    }
}

Test(expand, kinds_that_share_literals_keep_their_solutions) {
    campaign_assert_judged(
        (Campaign){expansion_keeps_solutions, SHAPE_MIXED, ALL_INTEGER_KINDS, 1, 500}, &judged);
}

static bool picks_nothing(const void *context, const Model *model, const Constraint *constraint) {
    (void)context;
    return constraint < model->constraints.items;
}

static void add_wide_all_different(Model *model, size_t count) {
    OperandVec items = {0};
    while (items.count < count) VEC_PUSH(&items, model_new_integer(model, 0, INTEGER_LIMIT));
    Argument arguments[] = {argument_operands(items.items, count), argument_set((IntSet){0})};
    model_add(model, KIND_ALL_DIFFERENT, arguments);
    VEC_FREE(&items);
}

Test(expand, wide_domains_get_no_literal_per_value) {
    Model model;
    model_init(&model);
    add_wide_all_different(&model, 4);
    add_wide_all_different(&model, 1000);
    model_expand(&model, NULL, NULL, NULL);
    cr_assert_eq(model.variables.count, 1 + 4 + 1000);
    cr_assert_eq(model.constraints.count, 6 + 1);
    model_free(&model);
}

Test(expand, many_items_and_many_bins_take_linear_size) {
    enum { COUNT = 1500 };
    Model model;
    model_init(&model);
    Operand bins[COUNT];
    Operand loads[COUNT];
    int64_t numbers[COUNT];
    for (uint32_t i = 0; i < COUNT; i++) {
        bins[i] = model_new_integer(&model, 1, COUNT);
        loads[i] = model_new_integer(&model, 0, COUNT);
        numbers[i] = i + 1;
    }
    model_add_bin_packing(
        &model, KIND_BIN_PACKING,
        (BinPackingArguments){{loads, COUNT}, 1, {bins, COUNT}, {numbers, COUNT}});
    model_add_cardinality(&model, KIND_GLOBAL_CARDINALITY,
                          (CardinalityArguments){{bins, COUNT}, {numbers, COUNT}, {loads, COUNT}});
    cr_assert(expand_fully(&model) && !model.inconsistent);
    cr_assert_lt(model.variables.count + model.operands.count, 50 * (size_t)COUNT);
    model_free(&model);
}

Test(expand, a_filter_or_a_stop_leaves_the_constraint_whole) {
    Model model;
    model_init(&model);
    add_wide_all_different(&model, 4);
    Stop stop = {.interrupted = true};
    cr_assert(model_expand(&model, picks_nothing, NULL, NULL));
    cr_assert_not(model_expand(&model, NULL, NULL, &stop));
    cr_assert(model.constraints.count == 1 &&
              model.constraints.items[0].kind == KIND_ALL_DIFFERENT);
    model_free(&model);
}

// The local search on large models, where nothing may take quadratic work or room.
#include <criterion/criterion.h>

#include "heuristics/local/annealer.h"
#include "heuristics/local/ordering.h"
#include "model/arguments.h"

enum { ITEMS = 12000, LINEAR_BOUND = 100 * ITEMS };

static Model model;
static Annealer annealer;

static void set_up(void) {
    model_init(&model);
}

static void tear_down(void) {
    annealer_free(&annealer);
    model_free(&model);
}

TestSuite(local_size, .init = set_up, .fini = tear_down);

static OperandSpan new_items(uint32_t count, int64_t lower, int64_t upper) {
    Operand *items = ARENA_ARRAY(&model.arena, Operand, count);
    for (uint32_t i = 0; i < count; i++) items[i] = model_new_integer(&model, lower, upper);
    return (OperandSpan){items, count};
}

static void expect_violation_found_cheaply(void) {
    cr_assert(annealer_init(&annealer, &model, true, 1, NULL));
    cr_expect_eq(walk_violated_count(&annealer.walk), 1);
    cr_expect_lt(annealer_work(&annealer), LINEAR_BOUND);
}

Test(local_size, a_long_sparse_all_different_is_not_measured_in_pairs) {
    model_add_all_different(&model, KIND_ALL_DIFFERENT,
                            (AllDifferentArguments){new_items(ITEMS, 0, INTEGER_LIMIT), {0}});
    expect_violation_found_cheaply();
}

Test(local_size, many_long_tasks_get_no_profile_and_are_not_measured_in_pairs) {
    OperandSpan ones = new_items(ITEMS, 1, 1);
    model_add_cumulative(&model, KIND_CUMULATIVE,
                         (CumulativeArguments){new_items(ITEMS, 0, ITEMS),
                                               new_items(ITEMS, ITEMS, ITEMS), ones, ones,
                                               ones.at[0]});
    expect_violation_found_cheaply();
}

Test(local_size, many_accesses_to_one_long_array_are_declined) {
    OperandSpan items = new_items(ITEMS, 0, ITEMS - 1);
    for (uint32_t i = 0; i < ITEMS; i++) {
        Operand result = model_new_integer(&model, 0, ITEMS);
        uint32_t added = model_add_element(&model, KIND_ELEMENT,
                                           (ElementArguments){items.at[i], 0, items, result});
        items = element_arguments(&model, &model.constraints.items[added]).items;
    }
    cr_expect_not(annealer_init(&annealer, &model, true, 1, NULL));
}

Test(local_size, many_bins_for_many_items_are_declined_before_they_are_expanded) {
    int64_t *weights = ARENA_ARRAY(&model.arena, int64_t, ITEMS);
    model_add_bin_packing(
        &model, KIND_BIN_PACKING,
        (BinPackingArguments){
            new_items(ITEMS, 0, 9), 1, new_items(ITEMS, 1, ITEMS), {weights, ITEMS}});
    cr_expect_not(annealer_init(&annealer, &model, true, 1, NULL));
    cr_expect_eq(annealer.reformulation.model.variables.count, 0);
}

Test(local_size, a_long_clause_is_not_copied_for_each_slack_under_it) {
    OperandSpan slacks = new_items(ITEMS, 0, 9);
    OperandSpan literals = new_items(ITEMS, 0, 1);
    Operand total = model_new_integer(&model, 0, INTEGER_LIMIT);
    WeightedOperand *terms = ARENA_ARRAY(&model.arena, WeightedOperand, ITEMS + 1);
    for (uint32_t i = 0; i < ITEMS; i++) {
        model_post_reified_linear(&model, KIND_LINEAR_LE, &(WeightedOperand){-1, slacks.at[i]}, 1,
                                  -3, REIFY_IMPLIED, literals.at[i]);
        model_variable(&model, literals.at[i])->introduced = true;
        terms[i] = (WeightedOperand){1, slacks.at[i]};
    }
    terms[ITEMS] = (WeightedOperand){-1, total};
    model_post_clause(&model, literals.at, ITEMS);
    model_post_linear(&model, KIND_LINEAR_EQ, terms, ITEMS + 1, 0, OPERAND_TRUE);
    VEC_PUSH(&model.strategy.objectives, (Objective){total, false});
    cr_assert(annealer_init(&annealer, &model, true, 1, NULL));
    cr_expect_lt(annealer.reformulation.model.operands.count, LINEAR_BOUND);
}

Test(local_size, many_scalars_are_not_all_fields_of_one_thing) {
    OperandSpan items = new_items(ITEMS, 0, ITEMS);
    for (uint32_t i = 0; i < ITEMS; i++) {
        model_variable(&model, items.at[i])->origin = model_new_origin(&model, (Origin){0});
        model_variable(&model, items.at[i])->introduced = false;
    }
    model_add_all_different(&model, KIND_ALL_DIFFERENT, (AllDifferentArguments){items, {0}});
    cr_assert(annealer_init(&annealer, &model, true, 1, NULL));
    const Choice *choices = annealer.choices.list.items;
    uint32_t fields = 1;
    for (uint32_t place = choices[0].next_field; place != 0; place = choices[place].next_field)
        fields++;
    cr_expect(fields > 1 && fields < 100, "%u", fields);
}

Test(local_size, the_sorting_of_a_long_chain_of_orders_is_given_up) {
    OperandSpan items = new_items(ITEMS, 0, ITEMS);
    Number *values = ARENA_ARRAY(&model.arena, Number, model.variables.count);
    IndexVec orders = {0};
    for (uint32_t i = 0; i + 1 < ITEMS; i++) {
        values[operand_variable(items.at[i])].integer = ITEMS - i;
        VEC_PUSH(&orders,
                 model_add_lex(&model, KIND_LEX_LESS,
                               (LexArguments){{items.at + i, 1}, {items.at + i + 1, 1}, true}));
    }
    cr_expect_lt(ordering_restore(&model, &orders, values), ITEMS * ITEMS / 10);
    VEC_FREE(&orders);
}

// Each item is a function of the greatest of them all.
Test(local_size, many_cycles_through_one_long_definition_are_at_last_broken_there) {
    OperandSpan items = new_items(2 * ITEMS, 0, 9);
    Operand highest = model_new_integer(&model, 0, 9);
    model_variable(&model, highest)->introduced = true;
    for (uint32_t i = 0; i < items.count; i++) {
        model_variable(&model, items.at[i])->introduced = false;
        model_add_unary(&model, KIND_ABSOLUTE, (UnaryArguments){highest, items.at[i]});
    }
    model_add_extreme(&model, KIND_MAXIMUM, (ExtremeArguments){items, highest});
    Definitions definitions = definitions_new(&model);
    cr_expect_eq(definitions.definers[operand_variable(highest)], NO_DEFINER);
    definitions_free(&definitions);
}

Test(local_size, a_trial_on_a_high_level_counts_the_levels_below) {
    OperandSpan items = new_items(ITEMS, 0, 9);
    Operand reached = items.at[0];
    for (uint32_t i = 1; i < ITEMS; i++) {
        Operand pair[] = {reached, items.at[i]};
        reached = model_new_integer(&model, 0, 9);
        model_add_extreme(&model, KIND_MINIMUM, (ExtremeArguments){{pair, 2}, reached});
    }
    MODEL_LINEAR(&model, KIND_LINEAR_NE, 9, OPERAND_TRUE, {1, reached}, {1, items.at[ITEMS - 1]});
    cr_assert(annealer_init(&annealer, &model, true, 1, NULL));
    uint32_t last = operand_variable(items.at[ITEMS - 1]);
    walk_make(&annealer.walk, &(Change){last, 0}, 1);
    uint64_t before = annealer_work(&annealer);
    walk_make(&annealer.walk, &(Change){last, 9}, 1);
    cr_expect_gt(annealer_work(&annealer) - before, ITEMS / 100);
}

// The objective's terms: where the unfolding stops, and what it says of the rows that it leaves.
#include <criterion/criterion.h>

#include "model/post.h"
#include "model/structure/cost_terms.h"

static int64_t weight_of(const CostTermVec *terms, Operand operand) {
    int64_t weight = 0;
    for (size_t i = 0; i < terms->count; i++) {
        if (terms->items[i].variable == operand_variable(operand)) weight += terms->items[i].weight;
    }
    return weight;
}

static bool is_the_leaf(const void *leaf, uint32_t variable) {
    return variable == operand_variable(*(const Operand *)leaf);
}

Test(cost_terms, weights_stop_at_a_leaf_and_need_no_bounds) {
    Model model;
    model_init(&model);
    Operand start = model_new_integer(&model, 0, INTEGER_LIMIT);
    Operand end = model_new_integer(&model, 0, INTEGER_LIMIT);
    Operand total = model_new_integer(&model, 0, INTEGER_LIMIT);
    MODEL_LINEAR(&model, KIND_LINEAR_EQ, 0, OPERAND_TRUE, {3, end}, {-1, total});
    model_post_difference(&model, KIND_LINEAR_EQ, end, start, 5, OPERAND_TRUE);
    for (int i = 0; i < 2; i++) {
        Operand leaf = i == 0 ? start : end;
        CostTermVec terms = cost_weights_of(&model, (Objective){total, false}, is_the_leaf, &leaf);
        cr_assert(terms.count == 1 && weight_of(&terms, leaf) == 3);
        VEC_FREE(&terms);
    }
    model_free(&model);
}

Test(cost_terms, only_a_search_unfolds_a_part_through_an_inequality) {
    Model model;
    model_init(&model);
    Operand start = model_new_integer(&model, 0, 50);
    Operand earliness = model_new_integer(&model, 0, 50);
    Operand total = model_new_integer(&model, 0, 500);
    MODEL_LINEAR(&model, KIND_LINEAR_EQ, 0, OPERAND_TRUE, {3, start}, {1, earliness}, {-1, total});
    MODEL_LINEAR(&model, KIND_LINEAR_LE, -20, OPERAND_TRUE, {-1, start}, {-1, earliness});
    CostTermVec terms = cost_weights_of(&model, (Objective){total, false}, is_the_leaf, &start);
    cr_assert(weight_of(&terms, start) == 3 && weight_of(&terms, earliness) == 1);
    CostTerms cost = cost_terms_of(&model, (Objective){total, false});
    cr_assert(cost.constant > 0 && cost.terms.count == 1);
    cost_terms_free(&cost);
    VEC_FREE(&terms);
    model_free(&model);
}

Test(cost_terms, a_makespan_stays_whole_and_gives_its_tasks_a_direction) {
    Model model;
    model_init(&model);
    Operand starts[] = {model_new_integer(&model, 0, 50), model_new_integer(&model, 0, 50)};
    Operand makespan = model_new_integer(&model, 0, 60);
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        model_post_difference(&model, KIND_LINEAR_LE, starts[i], makespan, -5, OPERAND_TRUE);
    CostTerms cost = cost_terms_of(&model, (Objective){makespan, false});
    cr_assert(cost.terms.count == 1 && weight_of(&cost.terms, makespan) == 1);
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        cr_assert_eq(weight_of(&cost.directions, starts[i]), 1);
    cost_terms_free(&cost);
    model_free(&model);
}

Test(cost_terms, a_long_row_is_not_read_for_each_of_its_terms) {
    enum { COUNT = 1000 };
    Model model;
    model_init(&model);
    Operand parts[COUNT + 1];
    int64_t coefficients[COUNT + 1];
    for (size_t i = 0; i <= COUNT; i++) {
        parts[i] = model_new_integer(&model, 0, i < COUNT ? 9 : 9 * COUNT);
        coefficients[i] = i < COUNT ? 1 : -1;
    }
    for (uint32_t count = COUNT; count <= COUNT + 1; count++) {
        bool is_budget = count == COUNT;
        model_add(&model, is_budget ? KIND_LINEAR_LE : KIND_LINEAR_EQ,
                  (Argument[]){argument_integers(coefficients, count),
                               argument_operands(parts, count),
                               argument_integer(is_budget ? COUNT : 0)});
    }
    CostTerms cost = cost_terms_of(&model, (Objective){parts[COUNT], false});
    cr_assert_eq(cost.terms.count, COUNT);
    cr_assert(cost.work >= COUNT && cost.work <= 2 * model.operands.count);
    cost_terms_free(&cost);
    model_free(&model);
}

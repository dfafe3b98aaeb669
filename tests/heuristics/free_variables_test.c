// What a neighbourhood search sets free.
#include <criterion/criterion.h>

#include "heuristics/lns/free_variables.h"

enum { PARTS = 40, CHOICES_PER_PART = 3, COSTLY_PART = 17, DRAWS = 1000 };

static void post_total(Model *model, OperandVec *terms, Operand total) {
    Int64Vec weights = {0};
    for (size_t i = 0; i < terms->count; i++) VEC_PUSH(&weights, 1);
    VEC_PUSH(&weights, -1);
    VEC_PUSH(terms, total);
    Argument sum[] = {argument_integers(weights.items, weights.count),
                      argument_operands(terms->items, terms->count), argument_integer(0)};
    model_add(model, KIND_LINEAR_EQ, sum);
    VEC_FREE(&weights);
}

// The cost is a sum of parts, and each part is the greatest of choices of its own.
static Operand build_parts(Model *model, IndexVec *choices, OperandVec *parts) {
    model_init(model);
    for (int part = 0; part < PARTS; part++) {
        Operand items[CHOICES_PER_PART];
        for (int i = 0; i < CHOICES_PER_PART; i++) {
            items[i] = model_new_integer(model, 0, 9);
            VEC_PUSH(choices, operand_variable(items[i]));
        }
        VEC_PUSH(parts, model_new_integer(model, 0, 9));
        Argument maximum[] = {argument_operands(items, CHOICES_PER_PART),
                              argument_operand(VEC_LAST(parts))};
        model_add(model, KIND_MAXIMUM, maximum);
    }
    Operand total = model_new_integer(model, 0, 9 * (int64_t)PARTS);
    post_total(model, parts, total);
    return total;
}

static int count_free(const FreeVariables *chosen, const uint32_t *choices, size_t count) {
    int freed = 0;
    for (size_t i = 0; i < count; i++) freed += free_variables_has(chosen, choices[i]);
    return freed;
}

static void assert_costly_part_is_freed(bool maximize) {
    enum { SIZE = 15 };
    Model model;
    IndexVec choices = {0};
    OperandVec parts = {0};
    Objective objective = {build_parts(&model, &choices, &parts), maximize};
    CostTerms cost = cost_terms_of(&model, objective);
    Number *solution = NEW_ARRAY(Number, model.variables.count);
    for (size_t i = 0; i < PARTS; i++)
        solution[operand_variable(parts.items[i])].integer = maximize ? 9 : 0;
    solution[operand_variable(parts.items[COSTLY_PART])].integer = 5;
    FreeVariables chosen;
    OccurrenceIndex occurrences = occurrence_index_new(&model);
    free_variables_init(&chosen, &model, &occurrences, &cost, &choices, 1);
    const uint32_t *behind = choices.items + (size_t)COSTLY_PART * CHOICES_PER_PART;
    for (int draw = 0; draw < DRAWS; draw++) {
        free_variables_choose(&chosen, FREE_COSTLY, SIZE, solution);
        cr_assert_eq(count_free(&chosen, behind, CHOICES_PER_PART), CHOICES_PER_PART);
        cr_assert_eq(count_free(&chosen, choices.items, choices.count), SIZE);
    }
    free_variables_free(&chosen);
    occurrence_index_free(&occurrences);
    memory_free(solution);
    cost_terms_free(&cost);
    VEC_FREE(&parts);
    VEC_FREE(&choices);
    model_free(&model);
}

Test(free_variables, the_costly_kind_frees_the_choices_behind_the_only_term_above_its_least) {
    assert_costly_part_is_freed(false);
}

Test(free_variables, when_maximizing_the_costly_term_is_the_one_below_its_greatest) {
    assert_costly_part_is_freed(true);
}

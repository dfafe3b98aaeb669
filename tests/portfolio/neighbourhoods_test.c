// What a neighbourhood search sets free, and how it learns what pays.
#include <criterion/criterion.h>

#include "portfolio/bandit.h"
#include "portfolio/neighbourhoods.h"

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
static Objective build_parts(Model *model, IndexVec *choices, OperandVec *parts) {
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
    return (Objective){total, false};
}

static int count_free(const Neighbourhood *neighbourhood, const uint32_t *choices, size_t count) {
    int freed = 0;
    for (size_t i = 0; i < count; i++) freed += neighbourhood_is_free(neighbourhood, choices[i]);
    return freed;
}

Test(neighbourhoods, the_costly_kind_frees_the_choices_behind_the_only_term_that_costs) {
    enum { SIZE = 15 };
    Model model;
    IndexVec choices = {0};
    OperandVec parts = {0};
    Objective objective = build_parts(&model, &choices, &parts);
    Number *solution = NEW_ARRAY(Number, model.variables.count);
    solution[operand_variable(parts.items[COSTLY_PART])].integer = 5;
    Neighbourhood neighbourhood;
    neighbourhood_init(&neighbourhood, &model, objective, &choices, 1);
    const uint32_t *behind = choices.items + (size_t)COSTLY_PART * CHOICES_PER_PART;
    for (int draw = 0; draw < DRAWS; draw++) {
        neighbourhood_choose(&neighbourhood, FREE_COSTLY, SIZE, solution);
        cr_assert_eq(count_free(&neighbourhood, behind, CHOICES_PER_PART), CHOICES_PER_PART);
        cr_assert_eq(count_free(&neighbourhood, choices.items, choices.count), SIZE);
    }
    neighbourhood_free(&neighbourhood);
    memory_free(solution);
    VEC_FREE(&parts);
    VEC_FREE(&choices);
    model_free(&model);
}

Test(bandit, gives_most_work_to_the_arm_that_gains_most_for_it_and_starves_none) {
    static const double GAINS[] = {0, 1, 0.1};
    Arm arms[COUNT_OF(GAINS)] = {0};
    Random random = random_seeded(1);
    for (int draw = 0; draw < DRAWS; draw++) {
        size_t drawn = arm_draw(arms, COUNT_OF(arms), &random);
        arm_credit(&arms[drawn], GAINS[drawn], 1000);
    }
    cr_assert_gt(arms[1].rounds, 2 * DRAWS / 3);
    cr_assert_gt(arms[0].rounds, ROUNDS_TO_SETTLE);
}

Test(bandit, finds_the_size_at_which_searches_stop_finishing_within_a_few_rounds) {
    static const double THRESHOLDS[] = {0.02, 0.8};
    for (size_t i = 0; i < COUNT_OF(THRESHOLDS); i++) {
        Arm arm = {0};
        double fraction = 0.15;
        while (arm.rounds < ROUNDS_TO_SETTLE) {
            arm_credit(&arm, 0, 1000);
            fraction = arm_resize(&arm, fraction, fraction < THRESHOLDS[i]);
        }
        cr_assert_float_eq(fraction / THRESHOLDS[i], 1, 0.3);
    }
}

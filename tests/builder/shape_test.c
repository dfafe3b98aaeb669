// What the builder makes, where several models would have the right solutions.
#include <criterion/criterion.h>
#include <math.h>

#include "frontend/build/element.h"
#include "frontend/build/floats.h"
#include "frontend/build/linear.h"
#include "frontend/build/nonlinear.h"
#include "frontend/build/sets.h"

// Each test runs in a process of its own.
static Model model;
static Builder builder;
static Operand x, y;

static void set_up(void) {
    model_init(&model);
    builder_init(&builder, &model);
    x = model_new_integer(&model, 0, 9);
    y = model_new_integer(&model, -3, 5);
}

static void tear_down(void) {
    builder_free(&builder);
    model_free(&model);
}

TestSuite(shape, .init = set_up, .fini = tear_down);

static bool has_bounds(Operand operand, int64_t lower, int64_t upper) {
    return model_lower(&model, operand) == lower && model_upper(&model, operand) == upper;
}

static bool only_constraint_is(Kind kind, Reification reification) {
    return model.constraints.count == 1 && model.constraints.items[0].kind == kind &&
           model.constraints.items[0].reification == reification;
}

Test(shape, a_comparison_is_half_reified_until_its_negation_is_needed) {
    Operand less = build_compare(&builder, x, RELATION_LT, y, CONTEXT_POSITIVE);
    cr_assert(only_constraint_is(KIND_LINEAR_LE, REIFY_IMPLIED));
    Sum doubled = sum_begin(&builder);
    sum_add(&builder, 2, y);
    sum_add(&builder, -2, x);
    Operand at_least = build_comparison(&builder, &doubled, RELATION_LE, CONTEXT_POSITIVE);
    cr_assert(operand_equals(at_least, operand_negate(less)) &&
              only_constraint_is(KIND_LINEAR_LE, REIFY_EQUIVALENT));
}

Test(shape, a_posted_comparison_decides_a_later_one) {
    build_compare(&builder, x, RELATION_NE, y, CONTEXT_ROOT);
    Operand equal = build_compare(&builder, y, RELATION_EQ, x, CONTEXT_MIXED);
    cr_assert(operand_equals(equal, OPERAND_FALSE) &&
              only_constraint_is(KIND_LINEAR_NE, REIFY_ALWAYS));
}

Test(shape, a_comparison_of_one_variable_is_a_domain_or_an_equivalence) {
    build_compare_constant(&builder, x, RELATION_GT, 2, CONTEXT_ROOT);
    build_compare_constant(&builder, x, RELATION_EQ, 5, CONTEXT_POSITIVE);
    cr_assert(has_bounds(x, 3, 9) && only_constraint_is(KIND_LINEAR_EQ, REIFY_EQUIVALENT));
}

Test(shape, constraints_can_be_kept_out_of_domains) {
    builder.keeps_constraints = true;
    build_compare_constant(&builder, x, RELATION_GT, 2, CONTEXT_ROOT);
    cr_assert(has_bounds(x, 0, 9) && only_constraint_is(KIND_LINEAR_LE, REIFY_ALWAYS));
}

Test(shape, a_view_shares_the_literals_of_its_variable) {
    Operand view = build_affine(&builder, -3, x, 1);
    Operand of_view = build_compare_constant(&builder, view, RELATION_EQ, -5, CONTEXT_MIXED);
    Operand direct = build_compare_constant(&builder, x, RELATION_EQ, 2, CONTEXT_MIXED);
    cr_assert(operand_equals(of_view, direct));
}

Test(shape, an_equation_bounds_its_one_unbounded_variable) {
    Operand total = model_new_integer(&model, INT64_MIN, INT64_MAX);
    Sum sum = sum_begin(&builder);
    sum_add(&builder, 1, x);
    sum_add(&builder, 2, y);
    sum_add(&builder, -1, total);
    build_comparison(&builder, &sum, RELATION_EQ, CONTEXT_ROOT);
    cr_assert(has_bounds(total, -6, 19));
}

Test(shape, results_have_tight_bounds) {
    Operand four = build_constant(&builder, 4);
    Operand unbounded = model_new_integer(&model, 0, INT64_MAX);
    const struct {
        Operand result;
        int64_t lower, upper;
    } cases[] = {
        {build_times(&builder, x, y), -27, 45},
        {build_times(&builder, y, y), 0, 25},
        {build_divide(&builder, x, y, CONTEXT_MIXED).value, -9, 9},
        {build_modulo(&builder, y, four, CONTEXT_MIXED).value, -3, 3},
        {build_power(&builder, y, four, CONTEXT_MIXED).value, 0, 625},
        {build_absolute(&builder, y), 0, 5},
        {build_minimum(&builder, (Operand[]){x, y, four}, 3), -3, 4},
        {build_affine(&builder, -2, unbounded, 1), -INTEGER_LIMIT, 1},
        {build_divide(&builder, unbounded, four, CONTEXT_MIXED).value, 0, INTEGER_LIMIT},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cr_expect(has_bounds(cases[i].result, cases[i].lower, cases[i].upper), "case %zu", i);
    }
}

Test(shape, accesses_to_one_table_share_it_and_their_results) {
    const int64_t table[] = {3, 1, 4, 1, 5, 9, 2, 6, 5, 3};
    Operand indices[] = {x, model_new_integer(&model, 0, 9), x};
    for (size_t i = 0; i < COUNT_OF(indices); i++) {
        Subscript subscript = {indices[i], 0, COUNT_OF(table)};
        build_access(&builder, &subscript, 1, (Items){.integers = table}, CONTEXT_ROOT);
    }
    cr_assert(model.constraints.count == 2 && model.integers.count == COUNT_OF(table));
}

Test(shape, a_coefficient_beyond_64_bits_is_an_error) {
    Sum sum = sum_begin(&builder);
    sum_add(&builder, INT64_MAX, x);
    sum_add(&builder, 1, x);
    build_sum(&builder, &sum);
    cr_assert_not_null(builder.error);
}

Test(shape, a_huge_fixed_set_costs_no_literals) {
    const SetVariable *all = build_set_constant(&builder, (IntSet){&(Range){0, INT64_MAX}, 1});
    const SetVariable *some = build_set_variable(&builder, (IntSet){&(Range){1, 3}, 1});
    const SetVariable *rest = build_set_difference(&builder, all, some);
    cr_assert(rest->count == 3 && operand_equals(set_literal(rest, INT64_MAX), OPERAND_TRUE) &&
              model.constraints.count == 0);
}

#define FUNCTION_POINTER(constant, name, c_name) c_name,
static double (*const FUNCTIONS[])(double) = {FLOAT_FUNCTIONS(FUNCTION_POINTER)};

Test(shape, the_bounds_of_a_float_function_hold_all_its_values) {
    enum { STEPS_PER_UNIT = 8 };
    Operand real = model_new_float(&model, -2, 3);
    for (FloatFunction function = 0; function < FLOAT_FUNCTION_TOTAL; function++) {
        Partial result = build_float_function(&builder, function, real, CONTEXT_MIXED);
        Interval bounds = interval_widen(model_real_bounds(&model, result.value), FLOAT_READING);
        bool is_total = true;
        bool is_within = true;
        for (int step = -2 * STEPS_PER_UNIT; step <= 3 * STEPS_PER_UNIT; step++) {
            double value = FUNCTIONS[function]((double)step / STEPS_PER_UNIT);
            is_total &= isfinite(value) != 0;
            is_within &= !isfinite(value) || (value >= bounds.lower && value <= bounds.upper);
        }
        cr_expect(is_within && is_total == operand_equals(result.defined, OPERAND_TRUE),
                  "function %d", function);
    }
}

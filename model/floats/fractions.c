#include "model/floats/fractions.h"

#include <math.h>

#include "base/arithmetic.h"
#include "model/arguments.h"
#include "model/edit.h"
#include "model/structure/occurrences.h"

enum { LARGEST_DIVISOR = 30 };

int64_t grain_product(int64_t left, int64_t right) {
    return (double)left * (double)right < LARGEST_SCALED ? left * right : 0;
}

int64_t grain_common_multiple(int64_t left, int64_t right) {
    if (left == 0 || right == 0) return 0;
    return grain_product(left / greatest_common_divisor(left, right), right);
}

static int64_t denominator_of(const Model *model, FloatConstant dividend, Exact divisor) {
    return exact_denominator(exact_divide(model_exact(model, dividend), divisor));
}

static Grain grain_of(const Grain *grains, Operand operand) {
    return grains[operand_variable(operand)];
}

int64_t linear_denominator(const Model *model, const Grain *grains, FloatLinearArguments linear,
                           uint32_t skipped, Exact divisor) {
    int64_t common = 1;
    for (uint32_t i = 0; i < linear.terms.count && common != 0; i++) {
        if (i == skipped) continue;
        int64_t own = grain_product(denominator_of(model, float_coefficient(linear, i), divisor),
                                    grain_of(grains, linear.terms.at[i]).denominator);
        common = grain_common_multiple(common, own);
    }
    return common;
}

static Grain grain_by_equation(const Model *model, const Grain *grains, FloatLinearArguments linear,
                               Operand defined) {
    uint32_t place = 0;
    while (!operand_equals(linear.terms.at[place], defined)) place++;
    if (linear.coefficients.at[place] == 0) return (Grain){0};
    Exact divisor = model_exact(model, float_coefficient(linear, place));
    double magnitude = fabs(linear.limit);
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        if (i != place)
            magnitude +=
                fabs(linear.coefficients.at[i]) * grain_of(grains, linear.terms.at[i]).magnitude;
    }
    return (Grain){grain_common_multiple(linear_denominator(model, grains, linear, place, divisor),
                                         denominator_of(model, float_limit(linear), divisor)),
                   magnitude / fabs(linear.coefficients.at[place])};
}

static Grain grain_of_any(const Grain *grains, OperandSpan items) {
    Grain common = {1, 0};
    for (uint32_t i = 0; i < items.count; i++) {
        Grain own = grain_of(grains, items.at[i]);
        common = (Grain){grain_common_multiple(common.denominator, own.denominator),
                         fmax(common.magnitude, own.magnitude)};
    }
    return common;
}

static Grain grain_of_quotient(Grain dividend, Grain divisor) {
    double largest = divisor.magnitude * (double)divisor.denominator;
    if (largest > LARGEST_DIVISOR) return (Grain){0};
    int64_t common = 1;
    for (int64_t value = 2; value <= llround(largest); value++)
        common = grain_common_multiple(common, value);
    return (Grain){grain_product(dividend.denominator, common),
                   dividend.magnitude * (double)divisor.denominator};
}

static Grain grain_of_result(const Grain *grains, const Model *model, const Constraint *function) {
    Kind kind = function->kind;
    if (kind_takes(kind, SIGNATURE_EXTREME))
        return grain_of_any(grains, extreme_arguments(model, function).items);
    if (kind == KIND_FLOAT_ELEMENT)
        return grain_of_any(grains, element_arguments(model, function).items);
    if (kind == KIND_FLOAT_FUNCTION) {
        FloatFunctionArguments call = float_function_arguments(model, function);
        return call.function == FLOAT_ABS ? grain_of(grains, call.input) : (Grain){0};
    }
    if (kind != KIND_FLOAT_TIMES && kind != KIND_FLOAT_DIVIDE) return (Grain){0};
    BinaryArguments call = binary_arguments(model, function);
    Grain left = grain_of(grains, call.left);
    Grain right = grain_of(grains, call.right);
    if (kind == KIND_FLOAT_DIVIDE) return grain_of_quotient(left, right);
    return (Grain){grain_product(left.denominator, right.denominator),
                   left.magnitude * right.magnitude};
}

static Grain declared_grain(const Model *model, Operand operand) {
    const Variable *variable = model_variable(model, operand);
    if (variable->type != VARIABLE_FLOAT) {
        return (Grain){1, fmax(1, fmax(fabs((double)variable->lower.integer),
                                       fabs((double)variable->upper.integer)))};
    }
    bool is_fixed = variable->lower.real == variable->upper.real;
    return (Grain){is_fixed ? exact_denominator(model_exact_end(model, operand, false)) : 0,
                   fmax(fabs(variable->lower.real), fabs(variable->upper.real))};
}

typedef struct {
    const Model *model;
    Grain *grains;
    uint32_t *unknowns; // by constraint: its mentions of variables that have no grain
    IndexVec ready;     // constraints with one of those
    OperandVec operands;
} Finder;

// Returns the variable that has gained a grain, or zero.
static uint32_t define_last_unknown(Finder *finder, const Constraint *constraint) {
    if (constraint->reification != REIFY_ALWAYS) return 0;
    constraint_operands(finder->model, constraint, &finder->operands);
    const Operand *unknown = finder->operands.items;
    while (grain_of(finder->grains, *unknown).denominator != 0) unknown++;
    const Model *model = finder->model;
    if (model_is_fixed(model, *unknown)) return 0;
    bool is_equation = constraint->kind == KIND_FLOAT_LINEAR_EQ;
    bool is_result = !kind_is_float_linear(constraint->kind) &&
                     operand_equals(*unknown, constraint_result(model, constraint));
    if (!is_equation && !is_result) return 0;
    Grain grain = is_equation
                      ? grain_by_equation(model, finder->grains,
                                          float_linear_arguments(model, constraint), *unknown)
                      : grain_of_result(finder->grains, model, constraint);
    Grain *known = &finder->grains[operand_variable(*unknown)];
    if (grain.denominator == 0) return 0;
    *known = (Grain){grain.denominator, fmin(grain.magnitude, known->magnitude)};
    return operand_variable(*unknown);
}

static void count_unknowns(Finder *finder) {
    for (uint32_t i = 0; i < finder->model->constraints.count; i++) {
        const Constraint *constraint = &finder->model->constraints.items[i];
        if (!kind_is_float(constraint->kind)) continue;
        constraint_operands(finder->model, constraint, &finder->operands);
        for (size_t j = 0; j < finder->operands.count; j++)
            finder->unknowns[i] +=
                grain_of(finder->grains, finder->operands.items[j]).denominator == 0;
        if (finder->unknowns[i] == 1) VEC_PUSH(&finder->ready, i);
    }
}

Grain *find_grains(const Model *model) {
    Finder finder = {.model = model,
                     .grains = NEW_ARRAY(Grain, model->variables.count),
                     .unknowns = NEW_ARRAY(uint32_t, model->constraints.count)};
    for (uint32_t i = 0; i < model->variables.count; i++)
        finder.grains[i] = declared_grain(model, operand_of(i));
    count_unknowns(&finder);
    OccurrenceIndex occurrences = occurrence_index_new(model);
    for (size_t next = 0; next < finder.ready.count; next++) {
        uint32_t number = finder.ready.items[next];
        if (finder.unknowns[number] != 1) continue;
        uint32_t defined = define_last_unknown(&finder, &model->constraints.items[number]);
        for (uint32_t i = 0; i < occurrence_count(&occurrences, defined); i++) {
            uint32_t user = occurrence_at(&occurrences, defined, i);
            if (--finder.unknowns[user] == 1) VEC_PUSH(&finder.ready, user);
        }
    }
    occurrence_index_free(&occurrences);
    memory_free(finder.unknowns);
    VEC_FREE(&finder.ready);
    VEC_FREE(&finder.operands);
    return finder.grains;
}

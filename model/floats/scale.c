#include "model/floats/scale.h"

#include <math.h>

#include "base/arithmetic.h"
#include "model/arguments.h"
#include "model/edit.h"
#include "model/floats/fractions.h"
#include "model/post.h"

static const double MAGNITUDE_ERROR = 1e-9;

typedef struct {
    const Model *original;
    Model *model;
    Grain *grains;
    Arena scratch;
    bool is_exact;
} Scaler;

static bool is_open_float(const Variable *variable) {
    return variable->type == VARIABLE_FLOAT && variable->lower.real != variable->upper.real;
}

bool model_needs_floats(const Model *model) {
    for (size_t i = 0; i < model->variables.count; i++) {
        if (is_open_float(&model->variables.items[i])) return true;
    }
    for (size_t i = 0; i < model->constraints.count; i++) {
        if (kind_is_float(model->constraints.items[i].kind)) return true;
    }
    return false;
}

static int64_t within_reach(long double whole) {
    return (int64_t)fmaxl(-4 * LARGEST_SCALED, fminl(4 * LARGEST_SCALED, whole));
}

static Exact times(const Scaler *scaler, FloatConstant constant, int64_t factor) {
    return exact_multiply(model_exact(scaler->original, constant), exact_of_integer(factor));
}

static void scale_variable(Scaler *scaler, Operand operand, Grain grain) {
    Variable *variable = model_variable(scaler->model, operand);
    if (variable->type != VARIABLE_FLOAT) return;
    double denominator = (double)grain.denominator;
    if (grain.denominator == 0 || !(grain.magnitude * denominator < LARGEST_SCALED)) {
        scaler->is_exact &= !is_open_float(variable);
        return;
    }
    // The magnitude was computed with rounding.
    int64_t reach = within_reach(ceil(grain.magnitude * denominator * (1 + MAGNITUDE_ERROR)));
    FloatConstant low = model_float_end(scaler->original, operand, false);
    FloatConstant high = model_float_end(scaler->original, operand, true);
    int64_t lower = greatest(exact_ceiling(times(scaler, low, grain.denominator)), -reach);
    int64_t upper = least(exact_floor(times(scaler, high, grain.denominator)), reach);
    lower = within_reach(lower);
    scaler->model->inconsistent |= lower > upper;
    variable->type = VARIABLE_INTEGER;
    variable->lower.integer = lower;
    variable->upper.integer = lower > upper ? lower : upper;
}

static Grain grain_of(const Scaler *scaler, Operand operand) {
    return scaler->grains[operand_variable(operand)];
}

static void scale_linear(Scaler *scaler, const Constraint *constraint,
                         FloatLinearArguments linear) {
    int64_t factor =
        linear_denominator(scaler->original, scaler->grains, linear, UINT32_MAX, exact_of(1));
    WeightedOperand *terms = ARENA_ARRAY(&scaler->scratch, WeightedOperand, linear.terms.count);
    double reach = 0;
    for (uint32_t i = 0; i < linear.terms.count && factor > 0; i++) {
        Grain grain = grain_of(scaler, linear.terms.at[i]);
        int64_t coefficient =
            exact_floor(times(scaler, float_coefficient(linear, i), factor / grain.denominator));
        terms[i] = (WeightedOperand){within_reach(coefficient), linear.terms.at[i]};
        reach += fabs((double)coefficient) * fmax(1, grain.magnitude * (double)grain.denominator);
    }
    scaler->is_exact &= factor > 0 && reach < LARGEST_SCALED;
    if (!scaler->is_exact) return;
    Exact exact = times(scaler, float_limit(linear), factor);
    int64_t limit = within_reach(exact_floor(exact));
    bool is_whole = limit == within_reach(exact_ceiling(exact));
    Kind kind = KIND_LINEAR_LE;
    if (constraint->kind == KIND_FLOAT_LINEAR_LT && is_whole) limit--;
    if (constraint->kind == KIND_FLOAT_LINEAR_EQ || constraint->kind == KIND_FLOAT_LINEAR_NE) {
        kind = constraint->kind == KIND_FLOAT_LINEAR_EQ ? KIND_LINEAR_EQ : KIND_LINEAR_NE;
        if (!is_whole) limit = within_reach(INFINITY);
    }
    model_post_reified_linear(scaler->model, kind, terms, linear.terms.count, limit,
                              constraint->reification, constraint->enforcer);
}

// The operand's value times a multiple of its denominator.
static Operand at_scale(Scaler *scaler, Operand operand, int64_t denominator) {
    Model *model = scaler->model;
    Grain grain = grain_of(scaler, operand);
    scaler->is_exact &= denominator > 0 && grain.magnitude * (double)denominator < LARGEST_SCALED;
    if (!scaler->is_exact || denominator == grain.denominator) return operand;
    int64_t factor = denominator / grain.denominator;
    if (model_is_fixed(model, operand))
        return model_constant(model, factor * model_lower(model, operand));
    Operand scaled = model_new_integer(model, factor * model_lower(model, operand),
                                       factor * model_upper(model, operand));
    MODEL_LINEAR(model, KIND_LINEAR_EQ, 0, OPERAND_TRUE, {factor, operand}, {-1, scaled});
    return scaled;
}

// Brings to one scale a function whose result is one of the items, or its negation.
static ExtremeArguments scale_selection(Scaler *scaler, OperandSpan items, Operand result) {
    int64_t common = grain_of(scaler, result).denominator;
    for (uint32_t i = 0; i < items.count; i++)
        common = grain_common_multiple(common, grain_of(scaler, items.at[i]).denominator);
    Operand *scaled = ARENA_ARRAY(&scaler->scratch, Operand, items.count);
    for (uint32_t i = 0; i < items.count; i++) scaled[i] = at_scale(scaler, items.at[i], common);
    return (ExtremeArguments){{scaled, items.count}, at_scale(scaler, result, common)};
}

static void scale_product(Scaler *scaler, Operand left, Operand right, Operand product) {
    int64_t of_right = grain_of(scaler, right).denominator;
    int64_t common =
        grain_common_multiple(grain_product(grain_of(scaler, left).denominator, of_right),
                              grain_of(scaler, product).denominator);
    Argument arguments[] = {argument_operand(at_scale(scaler, left, common / of_right)),
                            argument_operand(right),
                            argument_operand(at_scale(scaler, product, common))};
    model_add(scaler->model, KIND_TIMES, arguments);
}

static void scale_constraint(Scaler *scaler, const Constraint *constraint) {
    const Model *original = scaler->original;
    Kind kind = constraint->kind;
    if (kind_is_float_linear(kind)) {
        scale_linear(scaler, constraint, float_linear_arguments(original, constraint));
    } else if (kind == KIND_FLOAT_TIMES) {
        BinaryArguments times = binary_arguments(original, constraint);
        scale_product(scaler, times.left, times.right, times.result);
    } else if (kind == KIND_FLOAT_DIVIDE) {
        BinaryArguments division = binary_arguments(original, constraint);
        model_remove_value(scaler->model, division.right, 0);
        scale_product(scaler, division.result, division.right, division.left);
    } else if (kind_takes(kind, SIGNATURE_EXTREME)) {
        ExtremeArguments extreme = extreme_arguments(original, constraint);
        model_add_extreme(scaler->model, kind == KIND_FLOAT_MAXIMUM ? KIND_MAXIMUM : KIND_MINIMUM,
                          scale_selection(scaler, extreme.items, extreme.result));
    } else if (kind == KIND_FLOAT_ELEMENT) {
        ElementArguments element = element_arguments(original, constraint);
        ExtremeArguments scaled = scale_selection(scaler, element.items, element.result);
        model_add_element(
            scaler->model, KIND_ELEMENT,
            (ElementArguments){element.index, element.first, scaled.items, scaled.result});
    } else if (kind == KIND_FLOAT_FUNCTION) {
        FloatFunctionArguments call = float_function_arguments(original, constraint);
        scaler->is_exact &= call.function == FLOAT_ABS;
        ExtremeArguments scaled =
            scale_selection(scaler, operand_span(&call.input, 1), call.result);
        model_add_unary(scaler->model, KIND_ABSOLUTE,
                        (UnaryArguments){scaled.items.at[0], scaled.result});
    } else {
        scaler->is_exact = false;
    }
}

static void scale_constraints(Scaler *scaler) {
    const Model *original = scaler->original;
    bool *is_float = ARENA_ARRAY(&scaler->scratch, bool, original->constraints.count);
    OperandVec operands = {0};
    for (size_t i = 0; i < original->constraints.count && scaler->is_exact; i++) {
        const Constraint *constraint = &original->constraints.items[i];
        is_float[i] = kind_is_float(constraint->kind);
        if (!is_float[i]) continue;
        constraint_operands(original, constraint, &operands);
        for (size_t j = 0; j < operands.count; j++)
            scaler->is_exact &= !model_is_float(scaler->model, operands.items[j]);
        scaler->model->current_origin = constraint->origin;
        if (scaler->is_exact) scale_constraint(scaler, constraint);
    }
    model_drop_constraints(scaler->model, is_float, original->constraints.count);
    VEC_FREE(&operands);
}

bool model_scale(const Model *original, ScaledModel *scaled) {
    Scaler scaler = {original, &scaled->model, find_grains(original), {0}, true};
    model_copy(&scaled->model, original);
    scaled->denominators = NEW_ARRAY(int64_t, original->variables.count);
    for (uint32_t i = 0; i < original->variables.count; i++) {
        scale_variable(&scaler, operand_of(i), scaler.grains[i]);
        if (!model_is_float(&scaled->model, operand_of(i)))
            scaled->denominators[i] = scaler.grains[i].denominator;
    }
    scale_constraints(&scaler);
    memory_free(scaler.grains);
    arena_free(&scaler.scratch);
    if (!scaler.is_exact) scaled_model_free(scaled);
    return scaler.is_exact;
}

void scaled_model_free(ScaledModel *scaled) {
    model_free(&scaled->model);
    memory_free(scaled->denominators);
}

Exact scaled_model_value(const ScaledModel *scaled, const Number *solution, uint32_t variable) {
    return exact_divide(exact_of_integer(solution[variable].integer),
                        exact_of_integer(scaled->denominators[variable]));
}

void scaled_model_restore(const ScaledModel *scaled, const Model *original, const Number *solution,
                          Number *restored) {
    for (uint32_t i = 0; i < original->variables.count; i++) {
        const Variable *variable = &original->variables.items[i];
        restored[i] = variable->type == VARIABLE_FLOAT ? variable->lower : solution[i];
        if (is_open_float(variable))
            restored[i].real = exact_to_float(scaled_model_value(scaled, solution, i));
    }
}

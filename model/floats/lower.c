#include "model/floats/lower.h"

#include "model/arguments.h"
#include "model/edit.h"
#include "model/floats/constants.h"
#include "model/floats/stairs.h"
#include "model/post.h"

typedef struct {
    Model *model;
    ValueLiterals values;
    Arena scratch;
} Lowering;

static FloatConstant with_sign(double sign, FloatConstant constant) {
    return sign < 0 ? constant_negate(constant) : constant;
}

// Posts enforcer -> sign * sum is related to sign * limit.
static void post_signed(Lowering *lowering, Kind kind, double sign, FloatLinearArguments linear,
                        Operand enforcer) {
    if (model_is_false(lowering->model, enforcer)) return;
    FloatTerm *terms = ARENA_ARRAY(&lowering->scratch, FloatTerm, linear.terms.count);
    for (uint32_t i = 0; i < linear.terms.count; i++)
        terms[i] = (FloatTerm){with_sign(sign, float_coefficient(linear, i)), linear.terms.at[i]};
    Argument arguments[MOST_ARGUMENTS];
    float_linear_write(&lowering->scratch, terms, linear.terms.count,
                       with_sign(sign, float_limit(linear)), arguments);
    bool is_sure = model_is_true(lowering->model, enforcer);
    model_add_reified(lowering->model, kind, arguments, is_sure ? REIFY_ALWAYS : REIFY_IMPLIED,
                      is_sure ? OPERAND_TRUE : enforcer);
}

static void post_linear(Lowering *lowering, Kind kind, double sign, FloatLinearArguments linear,
                        Operand enforcer) {
    if (kind != KIND_FLOAT_LINEAR_NE) {
        post_signed(lowering, kind, sign, linear, enforcer);
        return;
    }
    Operand is_less = model_new_boolean(lowering->model);
    Operand is_greater = model_new_boolean(lowering->model);
    MODEL_CLAUSE(lowering->model, operand_negate(enforcer), is_less, is_greater);
    MODEL_CLAUSE(lowering->model, operand_negate(is_less), operand_negate(is_greater));
    post_signed(lowering, KIND_FLOAT_LINEAR_LT, 1, linear, is_less);
    post_signed(lowering, KIND_FLOAT_LINEAR_LT, -1, linear, is_greater);
}

static void lower_linear(Lowering *lowering, Constraint constraint, FloatLinearArguments linear) {
    static const Kind OPPOSITES[KIND_TOTAL] = {[KIND_FLOAT_LINEAR_LE] = KIND_FLOAT_LINEAR_LT,
                                               [KIND_FLOAT_LINEAR_LT] = KIND_FLOAT_LINEAR_LE,
                                               [KIND_FLOAT_LINEAR_EQ] = KIND_FLOAT_LINEAR_NE,
                                               [KIND_FLOAT_LINEAR_NE] = KIND_FLOAT_LINEAR_EQ};
    post_linear(lowering, constraint.kind, 1, linear, constraint.enforcer);
    if (constraint.reification != REIFY_EQUIVALENT) return;
    post_linear(lowering, OPPOSITES[constraint.kind], -1, linear,
                operand_negate(constraint.enforcer));
}

// Posts enforcer -> sign * (factor * item - result) is related to zero.
static void relate(Lowering *lowering, Kind kind, double sign, double factor, Operand item,
                   Operand result, Operand enforcer) {
    FloatLinearArguments linear = {{(double[]){factor, -1}, 2},
                                   .terms = {(Operand[]){item, result}, 2}};
    post_linear(lowering, kind, sign, linear, enforcer);
}

static void lower_extreme(Lowering *lowering, double sign, ExtremeArguments extreme) {
    OperandSpan items = extreme.items;
    Operand result = extreme.result;
    Operand *is_reached = ARENA_ARRAY(&lowering->scratch, Operand, items.count);
    for (uint32_t i = 0; i < items.count; i++) {
        is_reached[i] = model_new_boolean(lowering->model);
        relate(lowering, KIND_FLOAT_LINEAR_LE, sign, 1, items.at[i], result, OPERAND_TRUE);
        relate(lowering, KIND_FLOAT_LINEAR_EQ, 1, 1, items.at[i], result, is_reached[i]);
    }
    model_post_clause(lowering->model, is_reached, items.count);
    model_add_logic(lowering->model, KIND_AT_MOST_ONE, (LogicArguments){{is_reached, items.count}});
}

static void lower_absolute(Lowering *lowering, Operand operand, Operand result) {
    Operand is_positive = model_new_boolean(lowering->model);
    for (int factor = -1; factor <= 1; factor += 2) {
        relate(lowering, KIND_FLOAT_LINEAR_LE, 1, factor, operand, result, OPERAND_TRUE);
        relate(lowering, KIND_FLOAT_LINEAR_EQ, 1, factor, operand, result,
               factor > 0 ? is_positive : operand_negate(is_positive));
    }
}

// A choice among constants is one equation, which a linear relaxation keeps whole. Returns false if
// the constraint stays as it is.
static bool lower_element(Lowering *lowering, ElementArguments element) {
    Model *model = lowering->model;
    OperandSpan items = element.items;
    int64_t first = element.first;
    if (!model_restrict(model, element.index, first, first + items.count - 1)) return true;
    if (is_stairs(model, element)) return false;
    FloatTerm *terms = ARENA_ARRAY(&lowering->scratch, FloatTerm, items.count + 1);
    bool is_constant = true;
    for (uint32_t i = 0; i < items.count; i++) {
        terms[i].operand = value_literal_equal(&lowering->values, element.index, first + i);
        is_constant &= model_is_fixed(model, items.at[i]);
    }
    for (uint32_t i = 0; i < items.count && !is_constant; i++)
        relate(lowering, KIND_FLOAT_LINEAR_EQ, 1, 1, items.at[i], element.result, terms[i].operand);
    if (!is_constant) return true;
    for (uint32_t i = 0; i < items.count; i++)
        terms[i].coefficient = model_float_end(model, items.at[i], false);
    terms[items.count] = (FloatTerm){{-1, 0}, element.result};
    Argument arguments[MOST_ARGUMENTS];
    float_linear_write(&lowering->scratch, terms, items.count + 1, (FloatConstant){0}, arguments);
    model_add(model, KIND_FLOAT_LINEAR_EQ, arguments);
    return true;
}

static void lower_quotient(Lowering *lowering, BinaryArguments division) {
    FloatLinearArguments nonzero = {{(double[]){1}, 1}, .terms = {&division.right, 1}};
    if (interval_contains(model_real_bounds(lowering->model, division.right), 0))
        post_linear(lowering, KIND_FLOAT_LINEAR_NE, 1, nonzero, OPERAND_TRUE);
    model_add_binary(lowering->model, KIND_FLOAT_TIMES,
                     (BinaryArguments){division.right, division.result, division.left});
}

// Returns false if the constraint stays as it is.
static bool lower(Lowering *lowering, const Constraint *constraint) {
    const Model *model = lowering->model;
    Arena *arena = &lowering->scratch;
    Kind kind = constraint->kind;
    if (kind_is_float_linear(kind)) {
        lower_linear(lowering, *constraint, float_linear_arguments_copy(model, constraint, arena));
    } else if (kind == KIND_FLOAT_DIVIDE) {
        lower_quotient(lowering, binary_arguments(model, constraint));
    } else if (kind_takes(kind, SIGNATURE_EXTREME)) {
        lower_extreme(lowering, kind == KIND_FLOAT_MAXIMUM ? 1 : -1,
                      extreme_arguments_copy(model, constraint, arena));
    } else if (kind == KIND_FLOAT_ELEMENT) {
        return lower_element(lowering, element_arguments_copy(model, constraint, arena));
    } else if (kind == KIND_FLOAT_FUNCTION) {
        FloatFunctionArguments call = float_function_arguments(model, constraint);
        if (call.function != FLOAT_ABS) return false;
        lower_absolute(lowering, call.input, call.result);
    } else {
        return false;
    }
    return true;
}

void model_lower_floats(Model *model) {
    Lowering lowering = {.model = model};
    size_t count = model->constraints.count;
    bool *is_lowered = NEW_ARRAY(bool, count);
    value_literals_init(&lowering.values, model);
    for (size_t i = 0; i < count; i++) {
        Constraint constraint = model->constraints.items[i];
        if (!kind_is_float(constraint.kind)) continue;
        model->current_origin = constraint.origin;
        is_lowered[i] = lower(&lowering, &constraint);
        arena_release(&lowering.scratch, (ArenaMark){0});
    }
    model_drop_constraints(model, is_lowered, count);
    value_literals_free(&lowering.values);
    arena_free(&lowering.scratch);
    memory_free(is_lowered);
}

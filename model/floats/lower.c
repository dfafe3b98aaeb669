#include "model/floats/lower.h"

#include "model/edit.h"
#include "model/post.h"

typedef struct {
    Model *model;
    ValueLiterals values;
    Arena scratch;
} Lowering;

// Posts enforcer -> sign * sum is related to sign * limit.
static void post_signed(Lowering *lowering, Kind kind, double sign, const Argument *linear,
                        Operand enforcer) {
    if (model_is_false(lowering->model, enforcer)) return;
    double *coefficients = ARENA_ARRAY(&lowering->scratch, double, linear[0].count);
    for (uint32_t i = 0; i < linear[0].count; i++) coefficients[i] = sign * linear[0].reals[i];
    Argument arguments[] = {argument_reals(coefficients, linear[0].count), linear[1],
                            argument_real(sign * linear[2].real)};
    bool is_sure = model_is_true(lowering->model, enforcer);
    model_add_reified(lowering->model, kind, arguments, is_sure ? REIFY_ALWAYS : REIFY_IMPLIED,
                      is_sure ? OPERAND_TRUE : enforcer);
}

static void post_linear(Lowering *lowering, Kind kind, double sign, const Argument *linear,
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

static void lower_linear(Lowering *lowering, Constraint constraint, const Argument *linear) {
    static const Kind OPPOSITES[] = {KIND_FLOAT_LINEAR_LT, KIND_FLOAT_LINEAR_LE,
                                     KIND_FLOAT_LINEAR_NE, KIND_FLOAT_LINEAR_EQ};
    post_linear(lowering, constraint.kind, 1, linear, constraint.enforcer);
    if (constraint.reification != REIFY_EQUIVALENT) return;
    post_linear(lowering, OPPOSITES[constraint.kind - KIND_FLOAT_LINEAR_LE], -1, linear,
                operand_negate(constraint.enforcer));
}

// Posts enforcer -> sign * (factor * item - result) is related to zero.
static void relate(Lowering *lowering, Kind kind, double sign, double factor, Operand item,
                   Operand result, Operand enforcer) {
    Argument linear[] = {argument_reals((double[]){factor, -1}, 2),
                         argument_operands((Operand[]){item, result}, 2), argument_real(0)};
    post_linear(lowering, kind, sign, linear, enforcer);
}

static void lower_extreme(Lowering *lowering, double sign, Argument items, Operand result) {
    Operand *is_reached = ARENA_ARRAY(&lowering->scratch, Operand, items.count);
    for (uint32_t i = 0; i < items.count; i++) {
        is_reached[i] = model_new_boolean(lowering->model);
        relate(lowering, KIND_FLOAT_LINEAR_LE, sign, 1, items.operands[i], result, OPERAND_TRUE);
        relate(lowering, KIND_FLOAT_LINEAR_EQ, 1, 1, items.operands[i], result, is_reached[i]);
    }
    Argument choices = argument_operands(is_reached, items.count);
    model_post_clause(lowering->model, is_reached, items.count);
    model_add(lowering->model, KIND_AT_MOST_ONE, &choices);
}

static void lower_absolute(Lowering *lowering, Operand operand, Operand result) {
    Operand is_positive = model_new_boolean(lowering->model);
    for (int factor = -1; factor <= 1; factor += 2) {
        relate(lowering, KIND_FLOAT_LINEAR_LE, 1, factor, operand, result, OPERAND_TRUE);
        relate(lowering, KIND_FLOAT_LINEAR_EQ, 1, factor, operand, result,
               factor > 0 ? is_positive : operand_negate(is_positive));
    }
}

// A choice among constants is one equation, which a linear relaxation keeps whole.
static void lower_element(Lowering *lowering, const Argument *arguments) {
    Model *model = lowering->model;
    Argument items = arguments[2];
    int64_t first = arguments[1].integer;
    if (!model_restrict(model, arguments[0].operand, first, first + items.count - 1)) return;
    double *constants = ARENA_ARRAY(&lowering->scratch, double, items.count + 1);
    Operand *terms = ARENA_ARRAY(&lowering->scratch, Operand, items.count + 1);
    bool is_constant = true;
    for (uint32_t i = 0; i < items.count; i++) {
        terms[i] = value_literal_equal(&lowering->values, arguments[0].operand, first + i);
        constants[i] = model_real_bounds(model, items.operands[i]).lower;
        is_constant &= model_is_fixed(model, items.operands[i]);
    }
    for (uint32_t i = 0; i < items.count && !is_constant; i++)
        relate(lowering, KIND_FLOAT_LINEAR_EQ, 1, 1, items.operands[i], arguments[3].operand,
               terms[i]);
    if (!is_constant) return;
    constants[items.count] = -1;
    terms[items.count] = arguments[3].operand;
    Argument linear[] = {argument_reals(constants, items.count + 1),
                         argument_operands(terms, items.count + 1), argument_real(0)};
    post_linear(lowering, KIND_FLOAT_LINEAR_EQ, 1, linear, OPERAND_TRUE);
}

static void lower_quotient(Lowering *lowering, const Argument *arguments) {
    Argument nonzero[] = {argument_reals((double[]){1}, 1),
                          argument_operands(&arguments[1].operand, 1), argument_real(0)};
    if (interval_contains(model_real_bounds(lowering->model, arguments[1].operand), 0))
        post_linear(lowering, KIND_FLOAT_LINEAR_NE, 1, nonzero, OPERAND_TRUE);
    model_add(lowering->model, KIND_FLOAT_TIMES,
              (Argument[]){arguments[1], arguments[2], arguments[0]});
}

// Returns false if the constraint stays as it is.
static bool lower(Lowering *lowering, Constraint constraint, const Argument *arguments) {
    switch (constraint.kind) {
    case KIND_FLOAT_TIMES:
    case KIND_FLOAT_POWER: return false;
    case KIND_FLOAT_DIVIDE: lower_quotient(lowering, arguments); break;
    case KIND_FLOAT_MAXIMUM: lower_extreme(lowering, 1, arguments[0], arguments[1].operand); break;
    case KIND_FLOAT_MINIMUM: lower_extreme(lowering, -1, arguments[0], arguments[1].operand); break;
    case KIND_FLOAT_ELEMENT: lower_element(lowering, arguments); break;
    case KIND_FLOAT_FUNCTION:
        if (arguments[0].integer != FLOAT_ABS) return false;
        lower_absolute(lowering, arguments[1].operand, arguments[2].operand);
        break;
    default: lower_linear(lowering, constraint, arguments); break;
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
        Argument arguments[MOST_ARGUMENTS];
        constraint_copy_arguments(model, &constraint, &lowering.scratch, arguments);
        model->current_origin = constraint.origin;
        is_lowered[i] = lower(&lowering, constraint, arguments);
        arena_release(&lowering.scratch, (ArenaMark){0});
    }
    model_drop_constraints(model, is_lowered, count);
    value_literals_free(&lowering.values);
    arena_free(&lowering.scratch);
    memory_free(is_lowered);
}

#include "model/floats/settler.h"

#include <assert.h>

#include "model/arguments.h"
#include "model/edit.h"
#include "model/floats/curves.h"

static bool has_own_value(const Model *model, Operand operand) {
    return model_is_float(model, operand) && !model_is_fixed(model, operand);
}

void settler_init(Settler *settler, const Model *model) {
    *settler = (Settler){.model = model,
                         .occurrences = occurrence_index_new(model),
                         .variables = NEW_ARRAY(Settlement, model->variables.count),
                         .open_mentions = NEW_ARRAY(uint32_t, model->constraints.count)};
    uint32_t floats = 0;
    for (uint32_t i = 0; i < model->variables.count; i++) {
        if (has_own_value(model, operand_of(i))) settler->variables[i].place = floats++;
    }
    settler->values = NEW_ARRAY(Exact, floats);
}

void settler_free(Settler *settler) {
    occurrence_index_free(&settler->occurrences);
    memory_free(settler->variables);
    memory_free(settler->values);
    memory_free(settler->open_mentions);
    VEC_FREE(&settler->queue);
    VEC_FREE(&settler->operands);
}

Exact settler_value(const Settler *settler, Operand operand) {
    assert(settler_knows(settler, operand));
    const Model *model = settler->model;
    if (has_own_value(model, operand))
        return settler->values[settler->variables[operand_variable(operand)].place];
    return model_is_float(model, operand)
               ? model_exact_end(model, operand, false)
               : exact_of_integer(operand_value(operand, settler->assignment));
}

// Returns false if the operand cannot have this value.
static bool settle(Settler *settler, uint32_t number, Operand operand, Exact value) {
    if (!exact_is_finite(value)) return false;
    if (settler_knows(settler, operand))
        return exact_compare(settler_value(settler, operand), value) == 0;
    uint32_t variable = operand_variable(operand);
    Settlement *settlement = &settler->variables[variable];
    *settlement = (Settlement){settlement->place, true, number + 1};
    settler->values[settlement->place] = value;
    for (uint32_t i = 0; i < occurrence_count(&settler->occurrences, variable); i++) {
        uint32_t user = occurrence_at(&settler->occurrences, variable, i);
        if (--settler->open_mentions[user] <= 2) VEC_PUSH(&settler->queue, user);
    }
    return exact_compare(value, model_exact_end(settler->model, operand, false)) >= 0 &&
           exact_compare(value, model_exact_end(settler->model, operand, true)) <= 0;
}

static bool visit_linear(Settler *settler, uint32_t number, const Constraint *constraint) {
    bool is_equation = constraint->kind == KIND_FLOAT_LINEAR_EQ;
    if (settler->open_mentions[number] > (is_equation ? 1U : 0U) ||
        operand_value(constraint->enforcer, settler->assignment) == 0)
        return true;
    const Model *model = settler->model;
    FloatLinearArguments linear = float_linear_arguments(model, constraint);
    Exact slack = model_exact(model, float_limit(linear));
    uint32_t open = UINT32_MAX;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Operand operand = linear.terms.at[i];
        if (!model_is_float(model, operand) && operand_value(operand, settler->assignment) == 0)
            continue;
        if (settler_knows(settler, operand)) {
            Exact term = exact_multiply(model_exact(model, float_coefficient(linear, i)),
                                        settler_value(settler, operand));
            slack = exact_subtract(slack, term);
        } else if (linear.coefficients.at[i] != 0) {
            open = i;
        }
    }
    if (open != UINT32_MAX) {
        return settle(settler, number, linear.terms.at[open],
                      exact_divide(slack, model_exact(model, float_coefficient(linear, open))));
    }
    if (exact_sign(slack) == 0) return constraint->kind != KIND_FLOAT_LINEAR_LT;
    return exact_sign(slack) > 0 && !is_equation;
}

static bool visit_factor(Settler *settler, uint32_t number, Operand factor, Operand other,
                         Operand product) {
    Exact value = settler_value(settler, factor);
    if (exact_sign(value) == 0) return settle(settler, number, product, exact_of(0));
    return !settler_knows(settler, product) ||
           settle(settler, number, other, exact_divide(settler_value(settler, product), value));
}

// From the result back to the argument, where it is a root, an exponential or a logarithm.
static bool visit_inverse(Settler *settler, uint32_t number, Curve curve) {
    Exact result = settler_value(settler, curve.result);
    switch (curve.function) {
    case FLOAT_SQRT: return settle(settler, number, curve.first, exact_multiply(result, result));
    case FLOAT_EXP: return settle(settler, number, curve.first, exact_apply(FLOAT_LN, result));
    case FLOAT_LN: return settle(settler, number, curve.first, exact_apply(FLOAT_EXP, result));
    default: return true;
    }
}

static Exact result_of(Curve curve, Exact first, Exact second) {
    if (curve.kind == KIND_FLOAT_ELEMENT)
        return model_exact_end(curve.stairs.model, stairs_item(curve.stairs, exact_to_float(first)),
                               false);
    if (curve.kind == KIND_FLOAT_TIMES) return exact_multiply(first, second);
    return curve.kind == KIND_FLOAT_POWER ? exact_power(first, second)
                                          : exact_apply(curve.function, first);
}

static bool visit_curve(Settler *settler, uint32_t number, Curve curve) {
    bool has_first = settler_knows(settler, curve.first);
    bool has_second = settler_knows(settler, curve.second);
    if (has_first && has_second) {
        return settle(settler, number, curve.result,
                      result_of(curve, settler_value(settler, curve.first),
                                settler_value(settler, curve.second)));
    }
    if (curve.kind == KIND_FLOAT_TIMES && has_first)
        return visit_factor(settler, number, curve.first, curve.second, curve.result);
    if (curve.kind == KIND_FLOAT_TIMES && has_second)
        return visit_factor(settler, number, curve.second, curve.first, curve.result);
    return curve.kind != KIND_FLOAT_FUNCTION || !settler_knows(settler, curve.result) ||
           visit_inverse(settler, number, curve);
}

static void read_assignment(Settler *settler, const Number *assignment) {
    settler->assignment = assignment;
    for (uint32_t i = 0; i < settler->model->variables.count; i++) {
        settler->variables[i].is_settled = !has_own_value(settler->model, operand_of(i));
        settler->variables[i].definer = 0;
    }
}

static void queue_constraints(Settler *settler) {
    const Model *model = settler->model;
    settler->queue.count = 0;
    for (uint32_t i = 0; i < model->constraints.count; i++) {
        if (!kind_is_float(model->constraints.items[i].kind)) continue;
        constraint_operands(model, &model->constraints.items[i], &settler->operands);
        settler->open_mentions[i] = 0;
        for (size_t j = 0; j < settler->operands.count; j++)
            settler->open_mentions[i] += !settler_knows(settler, settler->operands.items[j]);
        VEC_PUSH(&settler->queue, i);
    }
}

bool settler_run(Settler *settler, const Number *assignment) {
    read_assignment(settler, assignment);
    queue_constraints(settler);
    for (size_t i = 0; i < settler->queue.count; i++) {
        uint32_t number = settler->violated = settler->queue.items[i];
        const Constraint *constraint = &settler->model->constraints.items[number];
        bool holds = kind_is_float_linear(constraint->kind)
                         ? visit_linear(settler, number, constraint)
                         : visit_curve(settler, number, curve_of(settler->model, constraint));
        if (!holds) return false;
    }
    return true;
}

// Follows the definers back from the operands in `pending`, and frees that.
static void trace(Settler *settler, OperandVec *pending, OperandVec *integers) {
    const Model *model = settler->model;
    bool *is_traced = NEW_ARRAY(bool, model->variables.count);
    while (pending->count > 0) {
        Operand operand = VEC_POP(pending);
        uint32_t variable = operand_variable(operand);
        if (is_traced[variable]) continue;
        is_traced[variable] = true;
        if (!model_is_float(model, operand)) VEC_PUSH(integers, operand);
        uint32_t definer = settler->variables[variable].definer;
        if (definer == 0) continue;
        constraint_operands(model, &model->constraints.items[definer - 1], &settler->operands);
        VEC_APPEND(pending, settler->operands.items, settler->operands.count);
    }
    memory_free(is_traced);
    VEC_FREE(pending);
}

void settler_trace_violation(Settler *settler, OperandVec *integers) {
    OperandVec pending = {0};
    const Model *model = settler->model;
    constraint_operands(model, &model->constraints.items[settler->violated], &pending);
    trace(settler, &pending, integers);
}

void settler_trace(Settler *settler, Operand operand, OperandVec *integers) {
    assert(settler_knows(settler, operand));
    OperandVec pending = {0};
    VEC_PUSH(&pending, operand);
    trace(settler, &pending, integers);
}

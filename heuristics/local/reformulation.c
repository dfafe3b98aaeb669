#include "heuristics/local/reformulation.h"

#include "heuristics/local/ordering.h"
#include "model/arguments.h"
#include "model/edit.h"
#include "model/expand/expand.h"

enum { LONGEST_INVERSE = 500, MOST_READINGS = 30000000, READINGS_PER_LITERAL = 5 };

Operand define_remainder(Model *model, WeightedOperandVec *terms, int64_t sign, int64_t limit) {
    if (terms->count == 0 && magnitude(limit) <= INTEGER_LIMIT)
        return model_constant(model, sign * limit);
    if (terms->count == 1 && limit == 0 && terms->items[0].coefficient == -sign)
        return terms->items[0].operand;
    Operand remainder = model_new_integer(model, -INTEGER_LIMIT, INTEGER_LIMIT);
    VEC_PUSH(terms, (WeightedOperand){sign, remainder});
    model_post_linear(model, KIND_LINEAR_EQ, terms->items, terms->count, limit, OPERAND_TRUE);
    return remainder;
}

void post_if_then_else(Model *model, Operand condition, Operand then, Operand otherwise,
                       Operand result) {
    Operand branches[] = {otherwise, then};
    model_add_element(model, KIND_ELEMENT, (ElementArguments){condition, 0, {branches, 2}, result});
}

// The results of these follow from their expansions' definitions.
static bool has_results_to_define(const void *context, const Model *model,
                                  const Constraint *constraint) {
    (void)context;
    (void)model;
    Kind kind = constraint->kind;
    return kind == KIND_COUNT || kind == KIND_GLOBAL_CARDINALITY || kind == KIND_BIN_PACKING;
}

// One side is a permutation, and each item of the other is the position of its value there.
static void define_way_back(ValueLiterals *literals, InverseArguments inverse) {
    Model *model = literals->model;
    uint32_t count = inverse.forth.count;
    WeightedOperand *terms = NEW_ARRAY(WeightedOperand, count + 1);
    for (uint32_t i = 0; i < count; i++)
        model_restrict(model, inverse.forth.at[i], inverse.first_back,
                       inverse.first_back + count - 1);
    model_add_all_different(model, KIND_ALL_DIFFERENT, (AllDifferentArguments){inverse.forth, {0}});
    for (uint32_t j = 0; j < count; j++) {
        terms[0] = (WeightedOperand){-1, inverse.back.at[j]};
        for (uint32_t i = 0; i < count; i++) {
            Operand is_there =
                value_literal_equal(literals, inverse.forth.at[i], inverse.first_back + j);
            terms[i + 1] = (WeightedOperand){i, is_there};
        }
        model_post_linear(model, KIND_LINEAR_EQ, terms, count + 1, -inverse.first_forth,
                          OPERAND_TRUE);
    }
    memory_free(terms);
}

static bool suits_definition(InverseArguments inverse) {
    return inverse.forth.count == inverse.back.count && inverse.forth.count <= LONGEST_INVERSE &&
           wide_magnitude(inverse.first_forth) + wide_magnitude(inverse.first_back) < INTEGER_LIMIT;
}

static void define_inverses(Model *model) {
    ValueLiterals literals;
    value_literals_init(&literals, model);
    Arena arena = {0};
    for (size_t i = 0, count = model->constraints.count; i < count; i++) {
        Constraint *constraint = &model->constraints.items[i];
        if (constraint->kind != KIND_INVERSE || constraint->implied) continue;
        InverseArguments inverse = inverse_arguments_copy(model, constraint, &arena);
        if (!suits_definition(inverse)) continue;
        constraint->implied = true;
        define_way_back(&literals, inverse);
    }
    arena_free(&arena);
    value_literals_free(&literals);
}

// The greatest of several items is flat wherever another item moves. A new choice above them all
// has a constraint for each, whose weights give a slope.
static void bound_minimax(Reformulation *reformulation) {
    Model *model = &reformulation->model;
    const Objective *objective = &reformulation->objective;
    uint32_t definer = reformulation->definitions.definers[operand_variable(objective->value)];
    Kind kind = objective->maximize ? KIND_MINIMUM : KIND_MAXIMUM;
    if (definer == NO_DEFINER || model->constraints.items[definer].kind != kind) return;
    Arena arena = {0};
    ExtremeArguments extreme =
        extreme_arguments_copy(model, &model->constraints.items[definer], &arena);
    if (operand_equals(extreme.result, objective->value)) {
        Operand bound = model_new_integer(model, model_lower(model, extreme.result),
                                          model_upper(model, extreme.result));
        int64_t sign = objective->maximize ? -1 : 1;
        for (uint32_t i = 0; i < extreme.items.count; i++)
            MODEL_LINEAR(model, KIND_LINEAR_LE, 0, OPERAND_TRUE, {sign, extreme.items.at[i]},
                         {-sign, bound});
        reformulation->descent = bound;
    }
    arena_free(&arena);
}

// An XOR that always holds defines the latest of its literals that nothing else does.
static void define_by_parity(Model *model, const Definitions *definitions) {
    bool *is_defined = NEW_ARRAY(bool, model->variables.count);
    OperandVec others = {0};
    for (size_t i = 0, count = model->constraints.count; i < count; i++) {
        Constraint *constraint = &model->constraints.items[i];
        if (constraint->kind != KIND_XOR || constraint->reification != REIFY_ALWAYS) continue;
        constraint_operands(model, constraint, &others);
        Operand *latest = NULL;
        for (Operand *next = others.items; next < others.items + others.count; next++) {
            uint32_t variable = operand_variable(*next);
            if (definitions->definers[variable] == NO_DEFINER && !is_defined[variable] &&
                !model_is_fixed(model, *next) && (!latest || next->code > latest->code))
                latest = next;
        }
        if (!latest) continue;
        Operand defined = *latest;
        *latest = VEC_POP(&others);
        is_defined[operand_variable(defined)] = constraint->implied = true;
        model_add_reified(model, KIND_XOR,
                          (Argument[]){argument_operands(others.items, others.count)},
                          REIFY_EQUIVALENT, operand_negate(defined));
    }
    VEC_FREE(&others);
    memory_free(is_defined);
}

static void renew_definitions(Reformulation *reformulation, size_t known_constraints) {
    if (reformulation->model.constraints.count == known_constraints) return;
    definitions_free(&reformulation->definitions);
    reformulation->definitions = definitions_new(&reformulation->model);
}

static void rewrite(Reformulation *reformulation, void (*define)(Model *, const Definitions *)) {
    size_t known = reformulation->model.constraints.count;
    define(&reformulation->model, &reformulation->definitions);
    renew_definitions(reformulation, known);
}

static void rewrite_objective(Reformulation *reformulation) {
    const Model *model = &reformulation->model;
    const Strategy *strategy = &model->strategy;
    if (strategy->objectives.count == 0 ||
        model_is_float(model, strategy->objectives.items[0].value))
        return;
    reformulation->objective = strategy->objectives.items[0];
    reformulation->descent = reformulation->objective.value;
    rewrite(reformulation, define_slacks);
    size_t known = model->constraints.count;
    bound_minimax(reformulation);
    renew_definitions(reformulation, known);
}

// A bound on those that its rewriting makes, if that can be far more than it has operands.
static uint64_t literals_for(const Model *model, const Constraint *constraint) {
    uint64_t length = constraint_length(model, constraint);
    switch (constraint->kind) {
    case KIND_GLOBAL_CARDINALITY:
        return length * cardinality_arguments(model, constraint).values.count;
    case KIND_BIN_PACKING: return length * bin_packing_arguments(model, constraint).bins.count;
    case KIND_INVERSE:
        return suits_definition(inverse_arguments(model, constraint)) ? length * length : 0;
    default: return 0;
    }
}

// Each rewriting reads every operand, and a shared array once for each constraint.
static bool is_too_large(const Model *model) {
    Wide readings = 0;
    OperandVec operands = {0};
    for (size_t i = 0; i < model->constraints.count && readings <= MOST_READINGS; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        constraint_variables(model, constraint, &operands);
        readings += operands.count + (Wide)READINGS_PER_LITERAL * literals_for(model, constraint);
    }
    VEC_FREE(&operands);
    return readings > MOST_READINGS;
}

bool reformulation_init(Reformulation *reformulation, const Model *model, bool keeps_orders,
                        const Stop *stop) {
    *reformulation = (Reformulation){.own_variables = model->variables.count,
                                     .objective = {OPERAND_FALSE},
                                     .descent = OPERAND_FALSE};
    if (is_too_large(model)) return false;
    Model *own = &reformulation->model;
    model_copy(own, model);
    if (!model_expand(own, has_results_to_define, NULL, stop) || own->inconsistent) return false;
    define_inverses(own);
    reformulation->definitions = definitions_new(own);
    rewrite(reformulation, define_by_parity);
    rewrite(reformulation, define_by_cases);
    rewrite(reformulation, define_one_hots);
    rewrite_objective(reformulation);
    if (!keeps_orders) ordering_set_aside(own, &reformulation->definitions, &reformulation->orders);
    return !own->inconsistent && !stop_requested(stop);
}

void reformulation_free(Reformulation *reformulation) {
    definitions_free(&reformulation->definitions);
    model_free(&reformulation->model);
    VEC_FREE(&reformulation->orders);
}

// An added choice has the value whose literal is true, or else its least.
Number *reformulation_extend(const Reformulation *reformulation, const Number *solution) {
    const Model *model = &reformulation->model;
    size_t own = reformulation->own_variables;
    Number *values = NEW_ARRAY(Number, model->variables.count);
    for (size_t i = 0; i < model->variables.count; i++)
        values[i] = i < own ? solution[i] : model->variables.items[i].lower;
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (constraint->kind != KIND_LINEAR_EQ || operand_variable(constraint->enforcer) >= own ||
            !operand_value(constraint->enforcer, solution))
            continue;
        LinearArguments linear = linear_arguments(model, constraint);
        if (linear.terms.count == 1 && operand_variable(linear.terms.at[0]) >= own)
            values[operand_variable(linear.terms.at[0])].integer = linear.limit;
    }
    values[operand_variable(reformulation->descent)] =
        solution[operand_variable(reformulation->objective.value)];
    return values;
}

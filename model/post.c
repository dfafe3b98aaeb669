#include "model/post.h"

#include <assert.h>

#include "model/arguments.h"

// Both writers build their arrays at the end of the model's pools, which model_add then shares.

void model_post_clause(Model *model, const Operand *literals, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (model_is_true(model, literals[i])) return;
    }
    size_t start = model->operands.count;
    VEC_RESERVE(&model->operands, start + count + 1);
    for (size_t i = 0; i < count; i++) {
        if (!model_is_false(model, literals[i])) VEC_PUSH(&model->operands, literals[i]);
    }
    Argument kept = argument_operands(model->operands.items + start, model->operands.count - start);
    model_add(model, KIND_CLAUSE, &kept);
}

Operand model_define_any(Model *model, const Operand *literals, size_t count) {
    if (count == 1) return literals[0];
    Operand any = model_new_boolean(model);
    Argument argument = argument_operands(literals, count);
    model_add_reified(model, KIND_CLAUSE, &argument, REIFY_EQUIVALENT, any);
    return any;
}

void model_post_implication(Model *model, Operand premise, Operand conclusion) {
    MODEL_CLAUSE(model, operand_negate(premise), conclusion);
}

void model_post_reified_linear(Model *model, Kind kind, const WeightedOperand *terms, size_t count,
                               int64_t limit, Reification reification, Operand enforcer) {
    assert(kind_is_linear(kind) && "these arguments are a linear's");
    VEC_RESERVE(&model->integers, model->integers.count + count + 1);
    VEC_RESERVE(&model->operands, model->operands.count + count + 1);
    Argument arguments[] = {argument_integers(model->integers.items + model->integers.count, count),
                            argument_operands(model->operands.items + model->operands.count, count),
                            argument_integer(limit)};
    for (size_t i = 0; i < count; i++) {
        VEC_PUSH(&model->integers, terms[i].coefficient);
        VEC_PUSH(&model->operands, terms[i].operand);
    }
    model_add_reified(model, kind, arguments, reification, enforcer);
}

void model_post_linear(Model *model, Kind kind, const WeightedOperand *terms, size_t count,
                       int64_t limit, Operand enforcer) {
    if (model_is_true(model, enforcer)) {
        model_post_reified_linear(model, kind, terms, count, limit, REIFY_ALWAYS, OPERAND_TRUE);
    } else if (!model_is_false(model, enforcer)) {
        model_post_reified_linear(model, kind, terms, count, limit, REIFY_IMPLIED, enforcer);
    }
}

void model_post_difference(Model *model, Kind kind, Operand left, Operand right, int64_t limit,
                           Operand enforcer) {
    MODEL_LINEAR(model, kind, limit, enforcer, {1, left}, {-1, right});
}

static void read_literal(ValueLiterals *literals, const Constraint *constraint) {
    LinearArguments linear = linear_arguments(literals->model, constraint);
    if (linear.terms.count != 1 || linear.coefficients.at[0] != 1) return;
    Operand literal = constraint->enforcer;
    if (constraint->kind == KIND_LINEAR_NE) literal = operand_negate(literal);
    PairMap *known = constraint->kind == KIND_LINEAR_LE ? &literals->at_most : &literals->equal;
    pair_map_put(known, linear.terms.at[0].code, linear.limit, literal.code);
}

void value_literals_init(ValueLiterals *literals, Model *model) {
    *literals = (ValueLiterals){.model = model};
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (constraint->reification == REIFY_EQUIVALENT && kind_is_linear(constraint->kind)) {
            read_literal(literals, constraint);
        }
    }
}

void value_literals_free(ValueLiterals *literals) {
    pair_map_free(&literals->equal);
    pair_map_free(&literals->at_most);
}

static Operand shared_literal(Model *model, PairMap *known, Kind kind, Operand operand,
                              int64_t value) {
    assert(!model_is_binary(model, operand) && !model_is_fixed(model, operand) &&
           "a Boolean is its own literal");
    uint32_t code = pair_map_get(known, operand.code, value);
    if (code != PAIR_MAP_ABSENT) return (Operand){code};
    Operand literal = model_new_boolean(model);
    model_post_reified_linear(model, kind, &(WeightedOperand){1, operand}, 1, value,
                              REIFY_EQUIVALENT, literal);
    pair_map_put(known, operand.code, value, literal.code);
    return literal;
}

Operand value_literal_equal(ValueLiterals *literals, Operand operand, int64_t value) {
    Model *model = literals->model;
    if (!model_domain_contains(model, operand, value)) return OPERAND_FALSE;
    if (model_is_fixed(model, operand)) return OPERAND_TRUE;
    if (model_is_binary(model, operand)) return value == 1 ? operand : operand_negate(operand);
    return shared_literal(model, &literals->equal, KIND_LINEAR_EQ, operand, value);
}

Operand value_literal_at_most(ValueLiterals *literals, Operand operand, int64_t value) {
    Model *model = literals->model;
    if (value < model_lower(model, operand)) return OPERAND_FALSE;
    if (value >= model_upper(model, operand)) return OPERAND_TRUE;
    if (model_is_binary(model, operand)) return operand_negate(operand);
    return shared_literal(model, &literals->at_most, KIND_LINEAR_LE, operand, value);
}

// Short ways to add common constraints to a flat model. An `enforcer` of OPERAND_TRUE makes a
// constraint hold always; any other half-reifies it.
#ifndef MODEL_POST_H
#define MODEL_POST_H

#include "model/model.h"

typedef struct {
    int64_t coefficient;
    Operand operand;
} WeightedOperand;

typedef VEC(WeightedOperand) WeightedOperandVec;

static inline bool model_is_true(const Model *model, Operand literal) {
    return model_lower(model, literal) == 1;
}

static inline bool model_is_false(const Model *model, Operand literal) {
    return model_upper(model, literal) == 0;
}

// Leaves out false literals, and the whole clause if one is true.
void model_post_clause(Model *model, const Operand *literals, size_t count);
void model_post_implication(Model *model, Operand premise, Operand conclusion);
// A literal that is true exactly if one of these is. It is new unless there is just one.
Operand model_define_any(Model *model, const Operand *literals, size_t count);
void model_post_linear(Model *model, Kind kind, const WeightedOperand *terms, size_t count,
                       int64_t limit, Operand enforcer);
void model_post_reified_linear(Model *model, Kind kind, const WeightedOperand *terms, size_t count,
                               int64_t limit, Reification reification, Operand enforcer);
// left - right is <=, = or != the limit.
void model_post_difference(Model *model, Kind kind, Operand left, Operand right, int64_t limit,
                           Operand enforcer);

// MODEL_CLAUSE(model, a, b, c), and MODEL_LINEAR(model, kind, limit, enforcer, {2, x}, {-1, y}).
#define MODEL_CLAUSE(model, ...)                       \
    model_post_clause(model, (Operand[]){__VA_ARGS__}, \
                      sizeof((Operand[]){__VA_ARGS__}) / sizeof(Operand))
#define MODEL_LINEAR(model, kind, limit, enforcer, ...)                                          \
    model_post_linear(model, kind, (WeightedOperand[]){__VA_ARGS__},                             \
                      sizeof((WeightedOperand[]){__VA_ARGS__}) / sizeof(WeightedOperand), limit, \
                      enforcer)

// The literals that stand for `x = k` and `x <= k`. Each is made once, as the enforcer of a fully
// reified unary linear, unless the domain decides it or the model has one already.
typedef struct {
    Model *model;
    PairMap equal, at_most; // from an operand's code and a value to a literal's code
} ValueLiterals;

// Reads the literals that the model has, in time linear in its constraints.
void value_literals_init(ValueLiterals *literals, Model *model);
void value_literals_free(ValueLiterals *literals);
Operand value_literal_equal(ValueLiterals *literals, Operand operand, int64_t value);
Operand value_literal_at_most(ValueLiterals *literals, Operand operand, int64_t value);

#endif

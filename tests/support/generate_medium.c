// Optimisation models that are too large for brute force: many constraints over a fixed pool of
// variables, all of which a hidden assignment satisfies.
#include "base/arithmetic.h"
#include "model/check.h"
#include "tests/support/generator.h"

enum { INTEGERS = 14, BOOLEANS = 16, MOST_ATTEMPTS = 40, REPAIR_STEPS = 60 };

typedef VEC(Number) Assignment;

static void redraw(Generator *generator, Assignment *hidden, size_t variable) {
    Operand operand = operand_of((uint32_t)variable);
    int64_t value = draw_value_of(generator, operand);
    bool allowed = model_domain_contains(generator->model, operand, value);
    hidden->items[variable].integer = allowed ? value : model_lower(generator->model, operand);
}

// Looks for values of the variables that `hidden` lacks which satisfy the newest constraint.
static bool extend_hidden(Generator *generator, Assignment *hidden) {
    const Model *model = generator->model;
    size_t known = hidden->count;
    VEC_RESIZE(hidden, model->variables.count);
    for (int step = 0; step < REPAIR_STEPS; step++) {
        for (size_t i = known; i < hidden->count; i++) redraw(generator, hidden, i);
        if (constraint_is_satisfied(model, &VEC_LAST(&model->constraints), hidden->items)) {
            return true;
        }
    }
    hidden->count = known;
    return false;
}

static void plant_constraint(Generator *generator, Kind kind, Assignment *hidden) {
    Model *model = generator->model;
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        generator->room = 0;
        generate_constraint(generator, kind);
        if (extend_hidden(generator, hidden)) return;
        model->constraints.count--;
        model->variables.count = hidden->count;
    }
}

// Random weights on all variables, so that the optimum depends on every constraint.
static void add_cost(Generator *generator) {
    Model *model = generator->model;
    WeightedOperandVec terms = {0};
    for (uint32_t i = 0; i < model->variables.count; i++) {
        if (model_is_fixed(model, operand_of(i))) continue;
        VEC_PUSH(&terms, (WeightedOperand){draw(generator, -9, 9), operand_of(i)});
    }
    Operand cost = model_new_integer(model, -INT32_MAX, INT32_MAX);
    VEC_PUSH(&terms, (WeightedOperand){-1, cost});
    model_post_linear(model, KIND_LINEAR_EQ, terms.items, terms.count, 0, OPERAND_TRUE);
    VEC_PUSH(&model->strategy.objectives, (Objective){cost, chance(generator, 50)});
    VEC_FREE(&terms);
}

void generate_planted(Generator *generator, KindSet kinds) {
    for (int i = 0; i < INTEGERS; i++) {
        new_ranged(generator, draw(generator, -2, 0), draw(generator, 2, 5));
    }
    for (int i = 0; i < BOOLEANS; i++) model_new_boolean(generator->model);
    Assignment hidden = {0};
    VEC_RESIZE(&hidden, generator->model->variables.count);
    for (size_t i = 0; i < hidden.count; i++) redraw(generator, &hidden, i);
    for (int64_t count = draw(generator, 10, 22); count > 0; count--) {
        plant_constraint(generator, draw_kind(generator, kinds), &hidden);
    }
    add_cost(generator);
    VEC_FREE(&hidden);
}

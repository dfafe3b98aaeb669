#include "workers/branching.h"

#include "base/arithmetic.h"
#include "model/arguments.h"
#include "model/edit.h"
#include "workers/target_phase.h"

typedef enum { USE_NONE, USE_TEMPORAL, USE_OTHER } Use;

enum { NARROWEST_TIME = 12 }; // a variable with fewer values is a choice, not a time

static bool is_difference(const Model *model, const Constraint *constraint) {
    if (constraint->kind != KIND_LINEAR_LE && constraint->kind != KIND_LINEAR_EQ) return false;
    LinearArguments linear = linear_arguments(model, constraint);
    if (constraint->kind == KIND_LINEAR_EQ && constraint->reification == REIFY_EQUIVALENT)
        return false;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        if (magnitude(linear.coefficients.at[i]) != 1) return false;
    }
    return linear.terms.count <= 3;
}

static Use use_by(const Model *model, const Constraint *constraint) {
    if (constraint->kind == KIND_DISJUNCTIVE || is_difference(model, constraint))
        return USE_TEMPORAL;
    return constraint->implied || constraint->kind == KIND_MAXIMUM ? USE_NONE : USE_OTHER;
}

static void note_uses(const Searcher *searcher, uint8_t *uses) {
    const Model *model = searcher->shared->model;
    OperandVec operands = {0};
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        Use use = use_by(model, constraint);
        constraint_variables(model, constraint, &operands);
        for (size_t j = 0; j < operands.count; j++) {
            const Binding *binding =
                &searcher->loader.bindings[operand_variable(operands.items[j])];
            if (binding->state != BINDING_VIEW) continue;
            uint8_t *known = &uses[view_variable(binding->view)];
            if (use > *known) *known = (uint8_t)use;
        }
    }
    VEC_FREE(&operands);
}

static void defer_times(Searcher *searcher) {
    const Engine *engine = &searcher->solver.engine;
    uint8_t *uses = NEW_ARRAY(uint8_t, engine->variable_count);
    note_uses(searcher, uses);
    for (uint32_t variable = 0; variable < engine->variable_count; variable++) {
        if (uses[variable] != USE_TEMPORAL) continue;
        if (view_size(&searcher->solver, view_of_side(side_of(variable))) < NARROWEST_TIME)
            continue;
        activity_defer(&searcher->search.activity, variable, 0);
    }
    memory_free(uses);
}

void branching_rank_declared(Searcher *searcher, uint64_t seed) {
    const Model *model = searcher->shared->model;
    Random random = random_seeded(seed);
    double count = (double)model->variables.count;
    for (uint32_t variable = 1; variable < model->variables.count; variable++) {
        const Binding *binding = &searcher->loader.bindings[variable];
        if (model->variables.items[variable].introduced || binding->state != BINDING_VIEW) continue;
        double place = seed == 0 ? variable / count : random_fraction(&random);
        activity_rank(&searcher->search.activity, view_variable(binding->view), 1 - place / 2);
    }
}

static void follow_cost_directions(Searcher *searcher) {
    const CostTermVec *directions = &searcher->shared->cost.directions;
    for (size_t i = 0; i < directions->count; i++) {
        CostTerm term = directions->items[i];
        const Binding *binding = &searcher->loader.bindings[term.variable];
        if (binding->state != BINDING_VIEW) continue;
        Side side = binding->view.side;
        activity_prefer_low(&searcher->search.activity,
                            term.weight > 0 ? side : side_opposite(side));
    }
}

static void add_cost_terms(Searcher *searcher) {
    const CostTerms *cost = &searcher->shared->cost;
    for (size_t i = 0; i < cost->terms.count; i++) {
        CostTerm term = cost->terms.items[i];
        View view;
        if (!loader_find_view(&searcher->loader, term.variable, &view)) continue;
        activity_add_cost_term(&searcher->search.activity,
                               term.weight > 0 ? view.side : side_opposite(view.side));
    }
}

static void prefer_low_cost(Searcher *searcher) {
    follow_cost_directions(searcher);
    add_cost_terms(searcher);
    activity_prefer_low(&searcher->search.activity, searcher->cost.side);
    activity_defer(&searcher->search.activity, view_variable(searcher->cost), 1);
}

void branching_prepare(Searcher *searcher, uint64_t seed) {
    const Strategy *strategy = &searcher->shared->model->strategy;
    defer_times(searcher);
    branching_rank_declared(searcher, seed);
    if (searcher->shared->optimizes) prefer_low_cost(searcher);
    searcher_target_hints(searcher, strategy->hints.items, strategy->hints.count);
}

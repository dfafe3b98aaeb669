// At most one literal is true. A small group is binary clauses; in a larger one, a true literal
// falsifies the rest and is their whole reason.
#include "lcg/box.h"
#include "lcg/reason.h"
#include "model/arguments.h"
#include "propagators/logic/booleans.h"

enum { LARGEST_PAIRWISE_GROUP = 8 };

typedef struct {
    Propagator base;
    Literal *literals;
    uint32_t count;
    uint32_t chosen; // the position of a literal that has become true
} AtMostOne;

static bool notify(Solver *solver, Propagator *propagator, uint32_t tag, const Event *event) {
    (void)solver;
    (void)event;
    ((AtMostOne *)propagator)->chosen = tag;
    return true;
}

static bool propagate(Solver *solver, Propagator *propagator) {
    const AtMostOne *group = (const AtMostOne *)propagator;
    if (!literal_is_true(solver, group->literals[group->chosen])) return true;
    Cause cause = cause_of(propagator, group->chosen);
    solver_count_work(solver, group->count);
    for (uint32_t i = 0; i < group->count; i++) {
        if (i != group->chosen &&
            !tighten_literal(solver, literal_negate(group->literals[i]), cause))
            return false;
    }
    return true;
}

static void explain(Reason *reason, const Propagator *propagator, uint32_t chosen, Bound needed) {
    (void)needed;
    reason_add_literal(reason, ((const AtMostOne *)propagator)->literals[chosen]);
}

static bool check(const Box *box, const Propagator *propagator) {
    const AtMostOne *group = (const AtMostOne *)propagator;
    uint32_t true_count = 0;
    for (uint32_t i = 0; i < group->count; i++) true_count += box_is_true(box, group->literals[i]);
    return true_count > 1;
}

static const PropagatorType AT_MOST_ONE = {.name = "at most one",
                                           .priority = PRIORITY_FIRST,
                                           .propagate = propagate,
                                           .explain = explain,
                                           .check = check,
                                           .notify = notify};

static void post_pairwise(Solver *solver, const Literal *literals, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t j = 0; j < i; j++)
            SOLVER_CLAUSE(solver, literal_negate(literals[i]), literal_negate(literals[j]));
    }
}

void booleans_post_at_most_one(Loader *loader, const Literal *literals, uint32_t count) {
    Solver *solver = loader->solver;
    if (count <= LARGEST_PAIRWISE_GROUP) {
        post_pairwise(solver, literals, count);
        return;
    }
    AtMostOne *group = solver_add_propagator(solver, &AT_MOST_ONE, sizeof *group);
    group->literals = arena_copy(&solver->arena, literals, count, sizeof *literals);
    group->count = count;
    for (uint32_t i = 0; i < count; i++) {
        wake_on_literal(solver, &group->base, literals[i], i);
        if (literal_is_true(solver, literals[i])) group->chosen = i;
    }
}

void post_at_most_one(Loader *loader, const Constraint *constraint) {
    LogicArguments logic = logic_arguments(loader->model, constraint);
    uint32_t count = logic.literals.count;
    Literal *literals = ARENA_ARRAY(&loader->scratch, Literal, count);
    for (uint32_t i = 0; i < count; i++) literals[i] = loader_literal(loader, logic.literals.at[i]);
    booleans_post_at_most_one(loader, literals, count);
}

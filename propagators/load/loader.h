// Loads a flat model into a solver: a view or a literal for each variable, then each constraint
// through the table in posters.h. Variables tied by y = ±x + k share one engine variable, and a
// Boolean that stands for a comparison with a constant is that variable's own literal.
#ifndef PROPAGATORS_LOAD_LOADER_H
#define PROPAGATORS_LOAD_LOADER_H

#include "lcg/solver.h"
#include "model/model.h"

typedef struct DifferenceGraph DifferenceGraph;

// A two-valued variable may be a handle, which has no view until one is asked for. It is then
// view.offset + 1 if the literal holds, and view.offset if not.
typedef struct {
    View view;
    Literal literal;
    enum { BINDING_NONE, BINDING_VIEW, BINDING_LITERAL } state;
} Binding;

// A variable is sign * representative + offset.
typedef struct {
    int64_t offset;
    uint32_t representative;
    int32_t sign;
} Alias;

typedef struct Loader {
    const Model *model;
    Solver *solver;
    Binding *bindings; // by variable
    DifferenceGraph *graph;
    VEC(bool) lazy;              // by variable of the engine, as far as any is: see value_budget.h
    bool has_lazy_disequalities; // they make a value's literal only once they need it
    const Constraint *refused;   // the first one that is beyond the solver, with the reason
    const char *refusal;
    // Only while loading:
    Alias *aliases;
    IntSet *domains;  // by representative
    PairMap arrays;   // from the length and the start of an array to the propagator that watches it
    SumEncoding sums; // what the constraint in hand is annotated with
    uint64_t posted, next_poll;
    bool is_stopped;
    Arena scratch; // released after each constraint
} Loader;

typedef enum { LOAD_DONE, LOAD_STOPPED, LOAD_REFUSED } LoadOutcome;

// Float constraints are left out, and every other must have a poster. The solver may be left
// inconsistent, and has not propagated.
LoadOutcome loader_load(Loader *loader, const Model *model, Solver *solver);
void loader_free(Loader *loader);
// A poster that makes many literals asks now and then, and may give up halfway once this is true.
bool loader_must_stop(Loader *loader);

View loader_view(Loader *loader, Operand operand);
// Gives a variable's view if that takes no new variable of the engine.
bool loader_find_view(const Loader *loader, uint32_t variable, View *view);
// For an operand within 0..1. It may be a handle.
Literal loader_literal(Loader *loader, Operand operand);
// For an array argument. The result lasts as long as the solver.
View *loader_views(Loader *loader, OperandSpan operands);

// These add nothing to the solver, so they serve during search as well.
int64_t loader_lower(const Loader *loader, Operand operand);
int64_t loader_upper(const Loader *loader, Operand operand);
Bound loader_at_least(const Loader *loader, Operand operand, int64_t value);
Bound loader_at_most(const Loader *loader, Operand operand, int64_t value);
// With every variable fixed: writes the value of each of the model's.
void loader_read_solution(const Loader *loader, Number *assignment);

#endif

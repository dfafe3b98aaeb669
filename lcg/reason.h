// Building explanations. A reason reads the bounds as they were when the inference was made, since
// later ones may depend on it, and every premise must have held then. Premises that the base level
// gives are left out by themselves.
#ifndef LCG_REASON_H
#define LCG_REASON_H

#include "base/arithmetic.h"
#include "lcg/solver.h"

static inline int64_t reason_lower(const Reason *reason, View view) {
    return engine_lower_before(&reason->solver->engine, view.side, reason->position) + view.offset;
}

static inline int64_t reason_upper(const Reason *reason, View view) {
    return -reason_lower(reason, view_negate(view));
}

static inline bool reason_held(const Reason *reason, Bound bound) {
    return engine_lower_before(&reason->solver->engine, bound.side, reason->position) >=
           bound.value;
}

static inline bool reason_was_true(const Reason *reason, Literal literal) {
    const Engine *engine = &reason->solver->engine;
    return engine_is_true(engine, literal) && reason_held(reason, engine_bound_of(engine, literal));
}

static inline bool reason_was_false(const Reason *reason, Literal literal) {
    return reason_was_true(reason, literal_negate(literal));
}

// The strongest lower bound that would add nothing to the nogood being derived. It held then.
static inline int64_t reason_free_lower(const Reason *reason, View view) {
    return engine_free_lower(&reason->solver->engine, view.side, reason->position) + view.offset;
}

static inline void reason_add(Reason *reason, Bound premise) {
    assert(reason_held(reason, premise) && "a premise comes before its conclusion");
    if (premise.value > reason->solver->engine.base_lowers[premise.side.code]) {
        VEC_PUSH(reason->premises, premise);
    }
}

static inline void reason_add_at_least(Reason *reason, View view, int64_t value) {
    reason_add(reason, view_at_least(view, value));
}

static inline void reason_add_at_most(Reason *reason, View view, int64_t value) {
    reason_add(reason, view_at_most(view, value));
}

// The bound as it was, at full strength.
static inline void reason_add_lower(Reason *reason, View view) {
    reason_add_at_least(reason, view, reason_lower(reason, view));
}

static inline void reason_add_upper(Reason *reason, View view) {
    reason_add_lower(reason, view_negate(view));
}

static inline void reason_add_literal(Reason *reason, Literal literal) {
    reason_add(reason, engine_bound_of(&reason->solver->engine, literal));
}

// Uses the equality literal if it was decided then, and the bounds if not.
void reason_add_equals(Reason *reason, View view, int64_t value);
// The value lay between the view's bounds then, but in a hole, denied by its literal, or taken.
void reason_add_differs(Reason *reason, View view, int64_t value);

#define NO_TERM UINT32_MAX

// Adds lower bounds by which the terms, but for the one skipped, sum to at least `total`. Any
// surplus is spent on dropping and weakening them, the last terms first.
void reason_add_sum(Reason *reason, const Term *terms, uint32_t count, uint32_t skipped,
                    Wide total);

// A reason that is written down at once, for an inference that is hard to retrace: begin, add
// premises, and end, which gives the cause. Several inferences may share it.
Reason *reason_begin(Solver *solver);
Cause reason_end(Solver *solver, const Propagator *propagator);

// The engine's Explainer; the context is the solver.
void reason_explain(void *context, Cause cause, Bound needed, uint32_t position,
                    BoundVec *premises);

#endif

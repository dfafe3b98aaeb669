// An inequality that is derived by adding up the rows behind earlier inferences. The variables that
// cancel in the sum drop out of its explanation, so one nogood covers all of their values.
#ifndef PROPAGATORS_DERIVATION_H
#define PROPAGATORS_DERIVATION_H

#include "propagators/sum.h"

enum { LARGEST_DERIVED_COEFFICIENT = 1 << 30 }; // so that the rows add up within a Wide

// One row, times a multiplier.
typedef struct {
    Cause cause;
    int64_t multiplier;
    int64_t divisor; // of the coefficients of its open terms; its limit is rounded down to that
} Link;

typedef struct {
    Propagator base;
    VEC(Link) links;
    VEC(Term) terms; // of the sum of the rows
    BoundVec premises;
    StoredWide limit;
} Derivation;

// The row may point into `storage`.
SumRole row_behind(const Solver *solver, Cause cause, Sum *row, Term storage[SHORT_SUM]);
// Of the side in that row; 0 if it has none.
int64_t coefficient_behind(const Solver *solver, Cause cause, Side side);
// The side's latest event before `position`, or 0.
uint32_t latest_event_before(const Engine *engine, Side side, uint32_t position);

// Adds up the links, and says whether the bounds before `position` violate the sum.
bool derivation_is_violated(Solver *solver, Derivation *derivation, uint32_t position);
// For a violated sum. A row's enforcer that was not yet true is what the reason denies.
void derivation_explain(Reason *reason, const Derivation *derivation);
// Makes the violated sum the conflict, and returns false.
bool derivation_fail(Solver *solver, const Derivation *derivation);

// Returns `size` zeroed bytes that begin with a Derivation, which only answers for explanations.
Derivation *derivation_new(Solver *solver, size_t size);
// For a propagator of another type that begins with one.
bool derivation_check(const Box *box, const Propagator *propagator);
void derivation_destroy(Propagator *propagator);

#endif

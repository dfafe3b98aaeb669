// An inequality that is derived by adding up the rows behind earlier inferences. The variables that
// cancel in the sum drop out of its explanation, so one nogood covers all of their values.
//
// It holds one sum at a time, so a reason is checked before the next is derived.
#ifndef PROPAGATORS_LINEAR_DERIVATION_H
#define PROPAGATORS_LINEAR_DERIVATION_H

#include "base/sort.h"
#include "propagators/linear/sum.h"

enum { LARGEST_DERIVED_COEFFICIENT = 1 << 30 };

// One row, times a multiplier.
typedef struct {
    Cause cause;
    int64_t multiplier;
    int64_t divisor; // of the coefficients of its open terms; its limit is rounded down to that
} Link;

typedef struct {
    Propagator base;
    VEC(Link) links;

    // The sum of the links:
    VEC(Term) terms;
    StoredWide limit;
    Literal first_enforcer;
    BoundVec premises; // all else on which it rests

    VEC(Term) unmerged; // scratch
    KeyedVec order;     // scratch
} Derivation;

// The row may point into `storage`.
SumRole row_behind(const Solver *solver, Cause cause, Sum *row, Term storage[SHORT_SUM]);
// Of the side in that row; 0 if it has none.
int64_t coefficient_behind(const Solver *solver, Cause cause, Side side);

// Returns false, and leaves no sum, if its numbers would be too large.
bool derivation_add_up(Solver *solver, Derivation *derivation);
// By the bounds before event `position`.
bool derivation_was_violated(const Engine *engine, const Derivation *derivation, uint32_t position);
// Says why the first row's enforcer is false, given that the sum was violated.
void derivation_explain_denial(Reason *reason, const Derivation *derivation);
// Makes the violated sum the conflict, and returns false.
bool derivation_fail(Solver *solver, const Derivation *derivation);

// Returns `size` zeroed bytes that begin with a Derivation, which only answers for explanations.
Derivation *derivation_new(Solver *solver, size_t size);
// For a propagator of another type that begins with one.
bool derivation_check(const Box *box, const Propagator *propagator);
void derivation_destroy(Propagator *propagator);

#endif

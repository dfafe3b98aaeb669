// Cardinality and pseudo-Boolean inequalities as clauses inside our own engine, with a constant or
// one integer on the right.
#ifndef PROPAGATORS_LINEAR_CARDINALITY_H
#define PROPAGATORS_LINEAR_CARDINALITY_H

#include "model/encoding.h"
#include "propagators/linear/sum.h"

// Returns false, having posted nothing, if the sum is left to its propagator: because that was
// asked for, or measures best, or the encoding would be too large. The sum must be neither always
// nor never true.
bool cardinality_post(Solver *solver, const Sum *sum, SumEncoding annotated);
// Whether cardinality_post would encode the sum. It may make literals for the bounds of a term.
bool cardinality_accepts(Solver *solver, const Sum *sum, SumEncoding annotated);

#endif

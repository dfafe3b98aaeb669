// Bounds consistency for all_different. An interval that holds as many items as it has values is
// full, and every other item must leave it (Puget, AAAI 1998; Lopez-Ortiz et al., IJCAI 2003).
#ifndef PROPAGATORS_ALL_DIFFERENT_HALL_INTERVALS_H
#define PROPAGATORS_ALL_DIFFERENT_HALL_INTERVALS_H

#include "lcg/solver.h"

// The items must last as long as the solver. On its own it enforces the constraint.
Propagator *hall_intervals_post(Solver *solver, const View *items, uint32_t count);

#endif

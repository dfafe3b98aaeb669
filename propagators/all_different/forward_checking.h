// all_different with no literal for any value. A fixed item takes its value (lcg/taken.h); the
// others' bounds step over the values taken, and such equality literals as exist become false.
#ifndef PROPAGATORS_ALL_DIFFERENT_FORWARD_CHECKING_H
#define PROPAGATORS_ALL_DIFFERENT_FORWARD_CHECKING_H

#include "lcg/solver.h"

// Whether the items' values lie close enough together for a table of them.
bool forward_checking_suits(const Solver *solver, const View *items, uint32_t count);
// The items must last as long as the solver. On its own it enforces the constraint.
void forward_checking_post(Solver *solver, const View *items, uint32_t count, IntSet may_repeat);

#endif

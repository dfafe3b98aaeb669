// Resolving on bounds cannot see that x + y <= z contradicts x + y > z: it refutes one value of x
// after another. So a violated inequality is first added to the rows that raised its terms, as in
// cutting-planes analysis (Nieuwenhuis, "The IntSat method for integer linear programming", 2014).
// If a wide variable cancels, the sum explains in the inequality's place.
#ifndef PROPAGATORS_LINEAR_CANCELLATION_H
#define PROPAGATORS_LINEAR_CANCELLATION_H

#include "propagators/linear/derivation.h"

// Adds links to a sum that was violated before `position`, and keeps it so. Returns false, with the
// sum as it was, if nothing cancels.
bool cancellation_extend(Solver *solver, Derivation *derivation, uint32_t position);
// From now on the solver also tries this on each single violated inequality, and there less often
// while it does not pay.
void cancellation_watch(Solver *solver);

#endif

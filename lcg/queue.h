// The propagation loop: clauses to a fixpoint, then the listeners hear of the new events, then one
// propagator of the most urgent priority runs, and round again.
#ifndef LCG_QUEUE_H
#define LCG_QUEUE_H

#include "lcg/solver.h"

// Tells the waiting propagators that they will not run after all.
void queue_clear(Solver *solver);

#endif

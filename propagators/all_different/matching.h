// Domain consistency for all_different, by matching items to values (Regin, AAAI 1994), explained
// by Hall sets (Downing, Feydy and Stuckey, ACSC 2012).
#ifndef PROPAGATORS_ALL_DIFFERENT_MATCHING_H
#define PROPAGATORS_ALL_DIFFERENT_MATCHING_H

#include "propagators/all_different/value_graph.h"

// The graph must last as long as the solver. Any number of items may take a value in `may_repeat`.
// Others must remove a taken value from the remaining items.
void matching_post(Solver *solver, const ValueGraph *graph, IntSet may_repeat);

#endif

// Points a searcher's branching at given values.
#ifndef WORKERS_TARGET_PHASE_H
#define WORKERS_TARGET_PHASE_H

#include "workers/searcher.h"

// Branching will lean towards a solution of the model, or towards some operands' values. The first
// goes back to the base level, and works best while that still admits the solution.
void searcher_target_solution(Searcher *searcher, const Number *assignment);
void searcher_target_hints(Searcher *searcher, const Hint *hints, size_t count);

#endif

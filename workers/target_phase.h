// Target phases: steers a searcher's branching towards given values.
#ifndef WORKERS_TARGET_PHASE_H
#define WORKERS_TARGET_PHASE_H

#include "workers/searcher.h"

typedef enum { REPHASE_HIGH, REPHASE_RANDOM, REPHASE_LOW, REPHASE_TOTAL } Rephasing;

// Branching will lean towards a solution of the model, or towards some operands' values. The first
// goes back to the base level, and works best while that still admits the solution.
void searcher_target_solution(Searcher *searcher, const Number *assignment);
void searcher_target_hints(Searcher *searcher, const Hint *hints, size_t count);
// Goes back to the base level, and starts the branching afresh from these values and the hints.
void searcher_rephase(Searcher *searcher, Rephasing rephasing);
// At a fixpoint of level 0: assumes each hint in turn, unless it leads straight to a conflict.
void searcher_assume_hints(Searcher *searcher, const Hint *hints, size_t count);

#endif

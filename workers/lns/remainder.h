// What is left of the lowered model within a searcher's present bounds, as a model of its own.
#ifndef WORKERS_LNS_REMAINDER_H
#define WORKERS_LNS_REMAINDER_H

#include "workers/searcher.h"

// The searcher must be at a fixpoint. The variables keep their numbers and take its bounds, and
// only the constraints with an open variable stay. The objective is the one in hand, and the hints
// are the guide's values. It initialises `remainder`, and returns the operands of its constraints.
uint64_t remainder_cut(Model *remainder, const Searcher *searcher, const Number *guide);

#endif

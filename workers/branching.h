// What the model's shape says about branching, before any conflict has.
#ifndef WORKERS_BRANCHING_H
#define WORKERS_BRANCHING_H

#include "workers/searcher.h"

// Sets the first order of the variables and their first values, and defers those that propagation
// decides well enough: the cost, and start times that only order literals constrain.
void branching_prepare(Searcher *searcher, uint64_t seed);
// Puts the modeller's own variables first: in their order if the seed is 0, and else at random.
void branching_rank_declared(Searcher *searcher, uint64_t seed);

#endif

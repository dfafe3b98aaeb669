// Local search for a first solution. Each step takes a violated constraint, tries some changes to
// the choices behind it, and makes the best if that lowers the weighted violation. If none does,
// the constraint's weight rises, as in the breakout method (Morris, 1993).
#ifndef HEURISTICS_LOCAL_WALK_H
#define HEURISTICS_LOCAL_WALK_H

#include "base/random.h"
#include "heuristics/local/network.h"

// It must not move. A zeroed one may be freed.
typedef struct {
    Network network;
    Random random;
} Walk;

// Any count, arg_maximum and arg_minimum must have been expanded. Returns false if the model's
// numbers are too large.
bool walk_init(Walk *walk, const Model *model, const Definitions *definitions, uint64_t seed);
void walk_free(Walk *walk);

// Some constraint must be violated.
void walk_step(Walk *walk);

// The sum over all constraints, without their weights.
double walk_violation(const Walk *walk);

static inline size_t walk_violated_count(const Walk *walk) {
    return walk->network.violated.count;
}

static inline uint64_t walk_work(const Walk *walk) {
    return walk->network.reading.work;
}

#endif

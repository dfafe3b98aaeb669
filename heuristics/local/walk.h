// Local search on weighted violations. Each step takes a violated constraint, tries some changes to
// the choices behind it, and makes the best if that lowers the weighted violation. If none does,
// the constraint's weight rises, as in the breakout method (Morris, 1993).
#ifndef HEURISTICS_LOCAL_WALK_H
#define HEURISTICS_LOCAL_WALK_H

#include "base/random.h"
#include "heuristics/local/network.h"

enum { MOST_CHANGES = 16 };

typedef struct {
    Change changes[MOST_CHANGES];
    size_t count;
} Move;

// It must not move. A zeroed one may be freed.
typedef struct {
    Network network;
    Random random;
    uint64_t steps;
    uint64_t *tabu_until; // by variable: the step from which a repair may change it again
    ChangeVec chain;      // the values that the chain in hand has replaced
} Walk;

// Returns false if the model or its numbers are too large.
bool walk_init(Walk *walk, const Model *model, const Definitions *definitions, uint64_t seed);
void walk_free(Walk *walk);

// Some constraint must be violated.
void walk_step(Walk *walk);
// Makes the kick, and then up to `length` repairs that leave the kicked choices alone. Returns
// whether no constraint is violated then; if one is, all the changes are taken back.
bool walk_chain(Walk *walk, const Move *kick, uint32_t length);

// Up or down, by at most the width. Small steps and large ones are equally likely on a
// logarithmic scale.
int64_t walk_draw_step(Walk *walk, int64_t width);
// These return false if there is no such swap. The second draws the partner from one of the
// variable's constraints that a swap keeps as it is.
bool walk_plan_swap(const Walk *walk, uint32_t left, uint32_t right, Move *move);
bool walk_draw_swap(Walk *walk, uint32_t variable, Move *move);

// The sum over all constraints, without their weights.
double walk_violation(const Walk *walk);

static inline int64_t walk_value(const Walk *walk, uint32_t variable) {
    return walk->network.values[variable].integer;
}

static inline size_t walk_violated_count(const Walk *walk) {
    return walk->network.violated.count;
}

static inline uint64_t walk_work(const Walk *walk) {
    return walk->network.reading.work;
}

#endif

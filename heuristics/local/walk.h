// Local search on weighted violations. Each step takes a violated constraint, tries some changes to
// the choices behind it, and makes the best if that lowers the weighted violation. If none does,
// the constraint's weight rises, as in the breakout method (Morris, 1993).
//
// The *energy* is the weighted violation, plus the cost at a weight of its own.
#ifndef HEURISTICS_LOCAL_WALK_H
#define HEURISTICS_LOCAL_WALK_H

#include "heuristics/local/snapshot.h"
#include "heuristics/local/suspects.h"

enum { MOST_CHANGES = 16 };

typedef struct {
    Change changes[MOST_CHANGES];
    size_t count;
} Move;

// It must not move. A zeroed one may be freed.
typedef struct {
    Network network;
    Random random;
    Objective objective;
    double cost_weight;
    double usual_gain; // in cost; a trial ends early if it would need more to be worth keeping
    uint64_t steps;
    uint64_t *tabu_until;  // by variable: the step from which a repair may change it again
    ChangeVec chain;       // the values that the chain in hand has replaced
    Snapshot latest, best; // of the choices; the caller takes them
} Walk;

// It starts with no weight on the cost. Returns false if the model or its numbers are too large.
bool walk_init(Walk *walk, const Model *model, const Definitions *definitions, uint64_t seed);
void walk_free(Walk *walk);

// Returns the rise in energy, or infinity if that would very likely exceed the limit. The caller
// then keeps the same changes, or undoes the network's trial.
double walk_try(Walk *walk, const Change *changes, size_t count, double limit);
void walk_keep(Walk *walk, const Change *changes, size_t count);
// Tries and keeps them, whatever they do.
double walk_make(Walk *walk, const Change *changes, size_t count);

// Some constraint must be violated.
void walk_step(Walk *walk);
// Makes the kick, and then up to `length` repairs that leave the kicked choices alone. Returns
// whether the energy has risen by no more than the limit; if not, all is taken back.
bool walk_chain(Walk *walk, const Move *kick, uint32_t length, double limit);

// Up or down, by at most the width. Small steps and large ones are equally likely on a
// logarithmic scale.
int64_t walk_draw_step(Walk *walk, int64_t width);
// Adds a swap to the move. Returns false if it would change nothing, or is not allowed.
bool walk_plan_swap(const Walk *walk, uint32_t left, uint32_t right, Move *move);

// The sum over all constraints, without their weights.
double walk_violation(const Walk *walk);

static inline int64_t walk_value(const Walk *walk, uint32_t variable) {
    return walk->network.values[variable].integer;
}

static inline bool walk_may_take(const Walk *walk, uint32_t variable, int64_t value) {
    return network_nearest_value(walk->network.model, variable, value) == value;
}

static inline int64_t walk_cost(const Walk *walk) {
    return objective_cost(walk->objective, walk->network.values);
}

static inline size_t walk_violated_count(const Walk *walk) {
    return walk->network.violated.count;
}

// There must be one.
static inline uint32_t walk_draw_violated(Walk *walk) {
    const IndexVec *violated = &walk->network.violated;
    return violated->items[random_below(&walk->random, (uint32_t)violated->count)];
}

static inline uint64_t walk_work(const Walk *walk) {
    return walk->network.reading.work;
}

#endif

// Simulated annealing from solution to solution, for any model. A move draws a limit on the cost by
// the Metropolis rule, kicks a few choices, and lets a chain of the walk's steps repair what that
// breaks, the limit included. If the chain ends before all is repaired, the move is taken back.
// Each pair of a kick and a chain's length is drawn as often as it has lately paid.
#ifndef HEURISTICS_LOCAL_CHAIN_ANNEALER_H
#define HEURISTICS_LOCAL_CHAIN_ANNEALER_H

#include "base/bandit.h"
#include "base/stop.h"
#include "heuristics/local/walk.h"

enum { MOVE_KINDS = 10 };

// It must not move. A zeroed one may be freed.
typedef struct {
    Model model; // the caller's, with some globals expanded and the limit on the cost added
    Definitions definitions;
    Walk walk;
    Objective objective;
    uint32_t limit_node;
    IndexVec choices; // the open variables that have no definition
    Arm arms[MOVE_KINDS];

    Number *best;       // its first variables are those of the caller's model
    int64_t best_cost;  // INT64_MAX until there is a solution
    int64_t first_cost; // of the values that it has last adopted
    double small_rise;  // a low quantile of the rises in cost that kicks have brought
    double heat;        // the first temperature of this cooling, in small rises
    uint64_t cooling_start, cooling_work, next_decay;
} ChainAnnealer;

// Returns false if the model does not suit it or it was stopped; it must be freed in either case.
bool chain_annealer_init(ChainAnnealer *annealer, const Model *model, Objective objective,
                         uint64_t seed, const Stop *stop);
void chain_annealer_free(ChainAnnealer *annealer);

// Starts the next cooling, which is longer than the last.
void chain_annealer_reheat(ChainAnnealer *annealer);
// Goes on from these values of the model's variables, which need not be a solution.
void chain_annealer_adopt(ChainAnnealer *annealer, const Hint *values, size_t count);
// Makes moves of one kind for a short while.
void chain_annealer_advance(ChainAnnealer *annealer);

static inline uint64_t chain_annealer_work(const ChainAnnealer *annealer) {
    return walk_work(&annealer->walk);
}

static inline bool chain_annealer_is_cold(const ChainAnnealer *annealer) {
    return chain_annealer_work(annealer) >= annealer->cooling_start + annealer->cooling_work;
}

#endif

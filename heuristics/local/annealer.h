// Simulated annealing on any model. A move kicks a few choices, may repair what that breaks by a
// short chain of the walk's steps, and is kept by the Metropolis rule on the walk's energy. Each
// kind of move is drawn as often as it has lately paid.
//
// Constraints may be violated on the way. One that stays violated gains weight, and the cost's own
// weight is steered so that about half of the rounds meet a solution. After long without one, it
// goes back to the latest.
#ifndef HEURISTICS_LOCAL_ANNEALER_H
#define HEURISTICS_LOCAL_ANNEALER_H

#include "base/bandit.h"
#include "heuristics/local/cooling.h"
#include "heuristics/local/kicks.h"
#include "heuristics/local/reformulation.h"

enum { MOVE_KINDS = 14 };

// It must not move. A zeroed one may be freed.
typedef struct {
    Reformulation reformulation;
    Walk walk;
    ChoiceArrays choices;
    Cooling cooling;
    Arm arms[MOVE_KINDS];
    int64_t best_cost;      // INT64_MAX until there is a solution
    uint64_t next_decay;    // of the weights
    uint64_t rounds_astray; // since it last stood on a solution
} Annealer;

// Returns false if the model does not suit it or it was stopped; it must be freed in either case.
bool annealer_init(Annealer *annealer, const Model *model, bool keeps_orders, uint64_t seed,
                   const Stop *stop);
void annealer_free(Annealer *annealer);

// Walks towards a first solution for a short while.
void annealer_seek(Annealer *annealer);
// Starts the next cooling from a solution of the model, which must have an objective.
void annealer_reheat(Annealer *annealer, const Number *solution);
// Goes on with the cooling for a round: moves of one kind, for a short while.
void annealer_advance(Annealer *annealer);
// The best solution, which there must be. Its first variables are those of the model. If orders
// were set aside, it needs checking. The caller frees it.
Number *annealer_copy_best(Annealer *annealer);

static inline uint64_t annealer_work(const Annealer *annealer) {
    return walk_work(&annealer->walk);
}

#endif

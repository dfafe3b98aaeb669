// Simulated annealing on a space, in epochs that grow longer, each from the best plan so far.
//
// The space's costs are only a description. A new best plan is completed and checked on the model
// itself, and whatever it turns out to violate is evaluated after every promising move from then
// on, with a fine that adapts. So is the objective, if the description has missed a part of it.
#ifndef HEURISTICS_REINSERTION_ANNEALING_H
#define HEURISTICS_REINSERTION_ANNEALING_H

#include "heuristics/completion/completion.h"
#include "heuristics/reinsertion/space.h"

// What the model adds to a plan's described cost.
typedef struct {
    double offset; // to the cost
    double violation;
} Correction;

// It must never move.
typedef struct {
    Space *space;
    const Decisions *decisions;
    Completion completion;
    int64_t *decided;
    int64_t *best, *checked;         // the first is to be checked, and the second was a solution
    int64_t best_cost, checked_cost; // the model's, as far as is known; INT64_MAX if there is none
    int64_t described_cost;          // of the best
    bool is_best_checked, is_built, has_offset;
    Correction correction; // of the plan as it stands
    double least_offset;

    double rise; // a typical one, of a move that makes the guide worse
    double fine; // for each unit of violation, in such rises
    uint64_t moves, rises, epoch_start, epoch_length, epochs;
    double temperature; // in rises
    uint64_t check_due;
} Annealing;

// Returns false, with nothing to free, if no space suits the plan.
bool annealing_init(Annealing *annealing, const Sequencing *plan, const Model *model,
                    uint64_t seed);
void annealing_free(Annealing *annealing);

// Runs until that much work has been done in all. Returns early, with a solution, when it has
// checked one that costs less than the rival. The solution lasts until the next call.
const Number *annealing_run(Annealing *annealing, uint64_t until, int64_t rival_cost,
                            const Stop *stop);
// Checks the best plan now, if it has not been.
const Number *annealing_check(Annealing *annealing, int64_t rival_cost);
// Takes another's solution of the model for the best so far.
void annealing_adopt(Annealing *annealing, const Number *solution, int64_t cost);

static inline uint64_t annealing_work(const Annealing *annealing) {
    return annealing->space->work + completion_work(&annealing->completion);
}

#endif

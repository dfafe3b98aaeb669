// What the workers of one thread share: the model, and all that is known of its solutions. The cost
// is the objective, negated if that is to be maximised. Whatever is known holds in every solution
// that is better than the best so far. Workers read it here, and add to it only through claims.h.
#ifndef WORKERS_SHARED_H
#define WORKERS_SHARED_H

#include <math.h>

#include "model/structure/stages.h"
#include "workers/cube.h"
#include "workers/lemma_pool.h"
#include "workers/request.h"

#define NEAR_THE_LIMIT (INTEGER_LIMIT / 2)

typedef struct Searcher Searcher;
typedef struct Witness Witness;

typedef struct {
    const SolveRequest *request;
    const Settings *settings;
    SolveResult *result;
    Stages *stages;
    const Model *model; // the lowered stage; null until it has been made
    Objective objective;
    CostTerms cost; // the objective, unfolded
    bool optimizes;

    bool exhausted;     // there is no solution, or no better or further one
    bool halted;        // by the user, or by an error
    bool is_best_whole; // `best` is a solution, and not only a guide from an earlier stage
    uint64_t solutions; // so far; it changes whenever the incumbent does
    Number *incumbent;  // the best solution, of the flattened model
    Number *best;       // the same, of `model`
    int64_t best_cost;  // INT64_MAX until there is a solution
    int64_t bound;      // no solution costs less
    LemmaPool lemmas;
    CubeMailbox mailbox; // this thread's part of a divided search

    Finder finder;          // who is credited with what is found now
    const Witness *witness; // may be null
    bool has_listed_witness;

    uint32_t leading_heuristics; // that suit the schedule's goal, and whose proposals hold
    // The part of a schedule that a brief search can rearrange in full; zero until it is measured.
    double schedule_ease;
    Searcher *scoped; // see searcher_borrow
} Shared;

void shared_init(Shared *shared, Stages *stages, const SolveRequest *request, SolveResult *result);
void shared_free(Shared *shared);
// Once the stages have been lowered.
void shared_take_lowered(Shared *shared);
// Sets `best` from the incumbent.
void shared_project_incumbent(Shared *shared);
// Starts afresh on the stages' objective in hand, from the incumbent.
void shared_take_objective(Shared *shared);

static inline bool shared_is_over(const Shared *shared) {
    return shared->exhausted || shared->halted;
}

// Whether the bound is within a tenth of the best solution's cost.
static inline bool shared_gap_is_small(const Shared *shared) {
    double best = (double)shared->best_cost;
    return shared->optimizes && shared->solutions > 0 &&
           best - (double)shared->bound <= fabs(best) / 10;
}

// Of a solution of `model`.
static inline int64_t shared_cost_of(const Shared *shared, const Number *solution) {
    return stages_cost(shared->stages, STAGE_LOWERED, shared->stages->objective, solution);
}

// Null if the model has none, or if no worker is to make use of it.
static inline const Schedule *shared_schedule(const Shared *shared) {
    bool is_used = shared->settings->schedule_heuristics || shared->settings->schedule_lns;
    return is_used ? stages_schedule(shared->stages) : NULL;
}

#endif

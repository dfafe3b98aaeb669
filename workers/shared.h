// What the workers share: the presolved model, the best solution, and the bound on its cost. The
// cost is the objective, negated if that is to be maximised. Whatever is shared holds in every
// solution that is better than the best so far.
#ifndef WORKERS_SHARED_H
#define WORKERS_SHARED_H

#include "model/presolve/presolve.h"
#include "model/structure/cost_terms.h"
#include "portfolio/memory_budget.h"
#include "portfolio/solve.h"
#include "workers/lemma_pool.h"

#define NEAR_THE_LIMIT (INTEGER_LIMIT / 2)

typedef struct Witness Witness;

typedef struct Shared {
    const Model *model; // what the workers solve
    const SolveRequest *request;
    const Settings *settings;
    bool optimizes;
    Objective objective;
    CostTerms cost; // the objective, unfolded

    uint64_t solutions; // so far; it changes whenever `best` does
    Number *best;       // for `model`
    int64_t best_cost;  // INT64_MAX until there is a solution
    int64_t bound;      // no solution costs less
    bool exhausted;     // there is no solution, or no better or further one
    bool halted;        // by the user, or by an error

    Finder finder;        // who is credited with what is found now
    MemoryBudget *memory; // of all threads; null without a limit
    LemmaPool lemmas;
    // If set, it is called between slices, with all the work so far, to trade with other threads.
    void (*exchange)(struct Shared *shared, uint64_t work);

    const Witness *witness; // may be null
    bool has_listed_witness;

    const Model *original;
    const Presolved *presolved;
    Number *restored;
    SolveResult *result;
} Shared;

static inline bool shared_is_over(const Shared *shared) {
    return shared->exhausted || shared->halted;
}

static inline int64_t shared_cost_of(const Shared *shared, const Number *assignment) {
    if (!shared->optimizes) return 0;
    int64_t value = operand_value(shared->objective.value, assignment);
    return shared->objective.maximize ? -value : value;
}

// Offers a solution of `model`. If it is better than the best, it is checked against the original
// model and reported. Returns whether it was.
bool shared_offer(Shared *shared, const Number *assignment);
// It has been proved that no solution costs less than `bound`. Without an objective, that says
// nothing.
void shared_raise_bound(Shared *shared, int64_t bound);
// It has been proved that there is no solution, or no better or further one.
void shared_refute(Shared *shared);
// Moves lemmas, in the form that a search collects them in, to the pool.
void shared_add_lemmas(Shared *shared, uint32_t author, BoundVec *lemmas);
// Something of this sort has excluded the witness, which is a fault unless one as good is known.
void shared_contradict(Shared *shared, const char *what);
// Ends the solve with an internal error, unless it has one already.
void shared_fail(Shared *shared, const char *message);
// Ends the solve because the model needs something that the solver lacks.
void shared_refuse(Shared *shared, const char *message, uint32_t origin);

#endif

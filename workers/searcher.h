// An engine with the lowered model loaded into it and a search on top. It makes the claims for all
// that its search finds, so a worker claims only what follows from its own reasoning.
#ifndef WORKERS_SEARCHER_H
#define WORKERS_SEARCHER_H

#include "lcg/lookahead.h"
#include "lcg/search.h"
#include "propagators/load/loader.h"
#include "sat/witness.h"
#include "workers/claims.h"

enum { BRIEF_CONFLICTS = 100 }; // after so many, a worker looks up from its search

// It must never move. A zeroed one is not open, and may be closed.
struct Searcher {
    Shared *shared;
    Solver solver;
    Loader loader;
    Search search;
    View cost;           // the constant 0 without an objective
    Number *solution;    // the last one that this searcher found
    uint64_t next_lemma; // its place in the shared pool
    uint32_t author;     // of its own lemmas there
    EngineWitness witness;
    Journal *journal; // may be set before it is opened
    struct {
        uint64_t decisions, restarts, conflicts, propagations, learnt_clauses;
    } counted; // what the solve's statistics hold of its counts
    bool is_open;
    uint32_t borrowers;
    const void *targeted_by; // the borrower whose target phases it has
};

// Loads the model and propagates, unless it is open already. Returns false if the solve is over.
bool searcher_open(Searcher *searcher, Shared *shared);
// From now on it may give up solutions for others that are as good, so it shares no lemma and
// answers to the witness only for its claims.
void searcher_keep_to_itself(Searcher *searcher);
// Adds the last of its counts to the solve's statistics, and zeroes it.
void searcher_close(Searcher *searcher);
// The workers of a thread that search only inside scopes share one searcher, which may not be open
// yet. The last to give it back closes it.
Searcher *searcher_borrow(Shared *shared);
void searcher_give_back(Shared *shared);

// As search_run. A solution is read into `solution`. The end of a listing is left to the caller
// to claim, as it may be only a part.
Outcome searcher_run(Searcher *searcher, uint64_t work, uint64_t conflicts);
// Looks for a halving at this level once the work has reached `*due`, which it moves on so that
// this takes one part in `rarity` of the work. Returns whether it has looked, and was not stopped.
bool searcher_look_ahead(Searcher *searcher, size_t level, uint64_t *due, uint64_t rarity,
                         Halving *halving);
// Makes the claim, if any, that follows from a propagation at the base level. Returns whether that
// reached a fixpoint.
bool searcher_conclude(Searcher *searcher, Propagation propagation);

// Level 0 -----------------------------------------------------------------------------------------

// Goes back there, and from now on looks only for costs between the shared bound and the
// incumbent's; it takes in the others' lemmas, which assume that. Returns false if the solve is
// over.
bool searcher_take_news(Searcher *searcher);
// Gives up dearer solutions for good. All that are better than the incumbent must remain.
void searcher_limit_cost(Searcher *searcher, int64_t highest);
// The worker has proved that the bound holds in every better solution.
void searcher_deduce(Searcher *searcher, Bound bound);
// Sharing passes on the bounds that have risen since the copy was made, and frees it.
int64_t *searcher_copy_root_bounds(const Searcher *searcher);
void searcher_share_root_bounds(Searcher *searcher, int64_t *before);

// Searching a part --------------------------------------------------------------------------------

// Returns false, with no scope open, if the solve is over.
bool searcher_open_scope(Searcher *searcher);
// Takes back all restrictions, and closes the scope if one is open.
void searcher_release(Searcher *searcher);
// At the base level: leaves out of the search what does not meet the bound. In a scope that is
// taken for granted, and outside one it is assumed. Returns false if the base level contradicts it.
bool searcher_restrict(Searcher *searcher, Bound bound);
bool searcher_fix(Searcher *searcher, Operand operand, int64_t value);

// The assumptions as they now stand are a cube: they seldom change, so they add nothing to a glue.
static inline void searcher_settle_assumptions(Searcher *searcher) {
    searcher->solver.engine.prefix_levels = (uint32_t)searcher->search.assumptions.count;
}

static inline uint64_t searcher_work(const Searcher *searcher) {
    return searcher->solver.engine.work;
}

static inline uint64_t searcher_conflicts(const Searcher *searcher) {
    return searcher->solver.engine.conflicts;
}

static inline int64_t searcher_cost_bound(const Searcher *searcher) {
    return searcher->solver.engine.base_lowers[searcher->cost.side.code] + searcher->cost.offset;
}

#endif

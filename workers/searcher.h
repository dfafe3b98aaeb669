// An engine with the shared model loaded into it and a search on top: what a worker owns.
#ifndef WORKERS_SEARCHER_H
#define WORKERS_SEARCHER_H

#include "lcg/search.h"
#include "propagators/load/loader.h"
#include "sat/witness.h"
#include "workers/shared.h"

// It must never move. A zeroed one is not open, and may be closed.
typedef struct {
    Shared *shared;
    Solver solver;
    Loader loader;
    Search search;
    View cost;           // the constant 0 without an objective
    Number *solution;    // the last one that this searcher found
    uint64_t next_lemma; // its place in the shared pool
    uint32_t author;     // of its own lemmas there
    EngineWitness witness;
    bool is_open;
} Searcher;

// Loads the model and propagates. Returns false if the solve is over by then.
bool searcher_open(Searcher *searcher, Shared *shared, uint64_t seed);
// Adds its counts to the solve's statistics.
void searcher_close(Searcher *searcher);

// As search_run. A solution is read into `solution` and offered to the other workers; a stop halts
// the solve.
Outcome searcher_run(Searcher *searcher, uint64_t work, uint64_t conflicts);

// Goes back to level 0, and from now on looks only for costs between the shared bound and the best
// solution's; it takes in the other workers' lemmas, which assume that. Returns false if the solve
// is over.
bool searcher_take_bounds(Searcher *searcher);

// Opens a scope in which the cost is at most `highest_cost`. The caller restricts it further with
// searcher_restrict, difference_post_scoped and the like, runs the search, and closes it. Returns
// false, with no scope open, if the solve is over or no cost is so low.
bool searcher_open_scope(Searcher *searcher, int64_t highest_cost);
void searcher_close_scope(Searcher *searcher);

// At the base level. Returns false if the bound is contradicted; nothing has changed then.
bool searcher_restrict(Searcher *searcher, Bound bound);
// At the base level: fixes an operand if it can still take the value.
bool searcher_fix(Searcher *searcher, Operand operand, int64_t value);

static inline uint64_t searcher_work(const Searcher *searcher) {
    return searcher->solver.engine.work;
}

#endif

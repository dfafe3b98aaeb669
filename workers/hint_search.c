#include "workers/hint_search.h"

#include "workers/searcher.h"

enum { CONFLICTS_PER_TRY = 300, MOST_TRIES = 6 };

static const double SHARE = 4;

typedef struct {
    Worker base;
    Shared *shared;
    Searcher searcher;
    uint32_t tries;
} HintSearch;

// The bound becomes an assumption, unless it leads straight to a conflict.
static bool try_bound(Searcher *searcher, Bound bound) {
    Solver *solver = &searcher->solver;
    if (engine_entails(&solver->engine, bound)) return true;
    if (engine_entails(&solver->engine, bound_negate(bound))) return false;
    solver_decide(solver, bound);
    if (solver_propagate(solver) != PROPAGATION_FIXPOINT) {
        solver_backtrack(solver, solver_level(solver) - 1);
        return false;
    }
    VEC_PUSH(&searcher->search.assumptions, bound);
    return true;
}

static void assume_hints(HintSearch *search) {
    Searcher *searcher = &search->searcher;
    const Strategy *strategy = &search->shared->model->strategy;
    const Stop *stop = search->shared->request->stop;
    searcher->search.assumptions.count = 0;
    for (size_t i = 0; i < strategy->hints.count >> search->tries && !stop_requested(stop); i++) {
        Hint hint = strategy->hints.items[i];
        if (magnitude(hint.value) <= INTEGER_LIMIT &&
            try_bound(searcher, loader_at_least(&searcher->loader, hint.operand, hint.value)))
            try_bound(searcher, loader_at_most(&searcher->loader, hint.operand, hint.value));
    }
}

static uint64_t run(Worker *worker, uint64_t budget) {
    (void)budget;
    HintSearch *search = (HintSearch *)worker;
    Shared *shared = search->shared;
    Searcher *searcher = &search->searcher;
    uint64_t start = searcher_work(searcher);
    if (!searcher->is_open && !searcher_open(searcher, shared, shared->request->seed)) return 0;
    if (!searcher_take_bounds(searcher)) return 0;
    assume_hints(search);
    Outcome outcome = searcher_run(searcher, NO_LIMIT, CONFLICTS_PER_TRY);
    if (outcome == OUTCOME_EXHAUSTED) shared_refute(shared);
    worker->retired = outcome == OUTCOME_SOLUTION || ++search->tries == MOST_TRIES;
    return searcher_work(searcher) - start;
}

static void destroy(Worker *worker) {
    searcher_close(&((HintSearch *)worker)->searcher);
    memory_free(worker);
}

Worker *hint_search_new(Shared *shared) {
    HintSearch *search = NEW(HintSearch);
    search->base = (Worker){.name = "hints",
                            .run = run,
                            .destroy = destroy,
                            .resting_share = SHARE,
                            .paying_share = SHARE};
    search->shared = shared;
    return &search->base;
}

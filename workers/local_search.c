#include "workers/local_search.h"

#include <math.h>

#include "heuristics/local/walk.h"

// Its share is high while the violations keep falling to new lows, and wears down when they stall.
static const double FULL_SHARE = 0.5;
static const double LEAST_SHARE = 0.02;
static const double WEAR = 0.7;
static const double REAL_PROGRESS = 0.9;

typedef struct {
    Worker base;
    Shared *shared;
    uint64_t seed;
    Walk walk;
    double least_violation;
} LocalSearch;

static void claim_share(LocalSearch *local) {
    double violation = walk_violation(&local->walk);
    bool has_progressed = violation < REAL_PROGRESS * local->least_violation;
    if (has_progressed) local->least_violation = violation;
    local->base.resting_share = local->base.paying_share =
        has_progressed ? FULL_SHARE : fmax(LEAST_SHARE, WEAR * local->base.resting_share);
}

static uint64_t run(Worker *worker, uint64_t budget) {
    LocalSearch *local = (LocalSearch *)worker;
    Shared *shared = local->shared;
    Walk *walk = &local->walk;
    uint64_t start = walk_work(walk);
    worker->retired = shared->solutions > 0 ||
                      (!walk->network.model && !walk_init(walk, shared->model, local->seed));
    if (worker->retired) return 0;
    uint64_t end = walk_work(walk) + budget;
    while (walk_violated_count(walk) > 0 && walk_work(walk) < end &&
           !stop_requested(shared->request->stop))
        walk_step(walk);
    worker->retired = walk_violated_count(walk) == 0;
    if (worker->retired) shared_offer(shared, walk->network.values);
    claim_share(local);
    return walk_work(walk) - start;
}

static void destroy(Worker *worker) {
    walk_free(&((LocalSearch *)worker)->walk);
    memory_free(worker);
}

Worker *local_search_new(Shared *shared, uint64_t seed) {
    LocalSearch *local = NEW(LocalSearch);
    local->base = (Worker){.name = "local",
                           .run = run,
                           .destroy = destroy,
                           .resting_share = FULL_SHARE,
                           .paying_share = FULL_SHARE};
    local->shared = shared;
    local->seed = seed;
    local->least_violation = INFINITY;
    return &local->base;
}

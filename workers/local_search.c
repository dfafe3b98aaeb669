// Local search on the flattened model, so it needs neither presolve nor an engine. It walks until
// there is a solution, and then anneals. Each cooling starts from the best solution of any worker.
#include <math.h>

#include "heuristics/local/annealer.h"
#include "model/check.h"
#include "workers/worker.h"

// Rewriting the model does not count its work, so this estimates it.
enum { WORK_TO_READ_AN_ARGUMENT = 20 };

static const double REAL_PROGRESS = 0.9, NODES_IN_CACHE = 3000;
static const double WALKING_OUTLOOK = 0.4, LEAST_OUTLOOK = 0.1, OUTLOOK_AFTER_FAILURE = 0.5;

typedef struct {
    Worker base;
    Annealer annealer;
    bool has_started, keeps_orders, has_improved;
    double least_violation;
    uint64_t other_work, work_at_advance;
} LocalSearch;

// A step takes longer in a network that outgrows the caches.
static uint64_t work_so_far(const LocalSearch *local) {
    double nodes = (double)local->base.shared->stages->flattened->constraints.count;
    double slowness = 1 + log10(1 + nodes / NODES_IN_CACHE);
    return local->other_work + (uint64_t)(slowness * (double)annealer_work(&local->annealer));
}

static bool may_go_on(const LocalSearch *local, uint64_t end) {
    return work_so_far(local) < end && !stop_requested(local->base.shared->request->stop);
}

static bool start(LocalSearch *local) {
    const Shared *shared = local->base.shared;
    local->has_started = true;
    local->other_work += WORK_TO_READ_AN_ARGUMENT * local->base.setup;
    return annealer_init(&local->annealer, shared->stages->flattened, local->keeps_orders,
                         shared->request->seed, shared->request->stop);
}

static void start_again_with_orders(LocalSearch *local) {
    local->other_work = work_so_far(local);
    annealer_free(&local->annealer);
    local->has_started = false;
    local->keeps_orders = true;
}

// A solution that cannot be brought into order shows that the orders are more than symmetry.
static void offer_best(LocalSearch *local) {
    Shared *shared = local->base.shared;
    const Model *model = shared->stages->flattened;
    Annealer *annealer = &local->annealer;
    if (annealer->best_cost >= shared->best_cost) return;
    Number *solution = annealer_copy_best(annealer);
    local->other_work += WORK_TO_CHECK_A_CONSTRAINT * model->constraints.count;
    bool was_ordered = annealer->reformulation.orders.count == 0;
    bool is_taken = (was_ordered || model_check(model, solution, NULL)) &&
                    claim_solution(shared, STAGE_FLATTENED, solution);
    memory_free(solution);
    local->has_improved |= is_taken;
    if (!is_taken && !was_ordered) start_again_with_orders(local);
}

// Its outlook fades as the work outgrows what it took to get this near.
static void seek_solution(LocalSearch *local, uint64_t end) {
    Annealer *annealer = &local->annealer;
    while (annealer->best_cost == INT64_MAX && may_go_on(local, end)) annealer_seek(annealer);
    double violation = walk_violation(&annealer->walk);
    local->base.has_advanced = violation < REAL_PROGRESS * local->least_violation;
    if (local->base.has_advanced) {
        local->least_violation = violation;
        local->work_at_advance = work_so_far(local);
    }
    double freshness = (double)local->work_at_advance / (double)work_so_far(local);
    local->base.outlook = fmax(LEAST_OUTLOOK, WALKING_OUTLOOK * freshness * freshness);
}

// A cooling pays only at its end, so it counts as advancing on the strength of the ones before.
static void anneal(LocalSearch *local, uint64_t end) {
    const Shared *shared = local->base.shared;
    Annealer *annealer = &local->annealer;
    const Cooling *cooling = &annealer->cooling;
    if (cooling_is_over(cooling)) annealer_reheat(annealer, shared->incumbent);
    while (!cooling_is_over(cooling) && may_go_on(local, end)) annealer_advance(annealer);
    local->base.has_advanced = cooling->failures <= local->has_improved;
    local->base.outlook = 1;
    if (cooling->failures > 0)
        local->base.outlook = OUTLOOK_AFTER_FAILURE * (shared_schedule(shared) ? FAINT_OUTLOOK : 1);
}

static uint64_t run(Worker *worker, uint64_t budget) {
    LocalSearch *local = (LocalSearch *)worker;
    uint64_t before = work_so_far(local);
    worker->retired = !local->has_started && !start(local);
    if (!worker->retired) {
        (worker->shared->solutions == 0 ? seek_solution : anneal)(local,
                                                                  work_so_far(local) + budget);
        offer_best(local);
    }
    return work_so_far(local) - before;
}

// The flattened model does not hold earlier objectives at their optima.
static Worker *create(Shared *shared, Assignment assignment) {
    (void)assignment;
    const Model *model = shared->stages->flattened;
    if (!shared->settings->local_search || shared->stages->objective > 0 ||
        model->constraints.count > MOST_NODES)
        return NULL;
    LocalSearch *local = worker_new(shared, sizeof *local);
    local->base.outlook = WALKING_OUTLOOK;
    local->base.setup = model->arguments.count;
    local->least_violation = INFINITY;
    return &local->base;
}

static void destroy(Worker *worker) {
    annealer_free(&((LocalSearch *)worker)->annealer);
    memory_free(worker);
}

const WorkerType local_worker = {"local", create, run, destroy, .needs_solution = false};

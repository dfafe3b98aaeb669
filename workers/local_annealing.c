// Improves solutions by annealing on the structured model. It goes on from the best solution
// when another worker has found one, and at the start of each cooling.
#include "heuristics/local/chain_annealer.h"
#include "workers/worker.h"

// Presolve does not count its work, so this estimates it. So does the second, for the checker.
enum { WORK_TO_PRESOLVE_AN_ARGUMENT = 60, WORK_TO_CHECK_A_CONSTRAINT = 8 };

typedef struct {
    Worker base;
    bool reads_structured;
    ChainAnnealer annealer;
    int64_t known_cost; // of the incumbent that it has last adopted or found
} LocalAnnealing;

static bool start(LocalAnnealing *local) {
    Shared *shared = local->base.shared;
    const Stop *stop = shared->request->stop;
    local->reads_structured = stages_enter_structured(shared->stages, stop);
    if (!local->reads_structured) return false;
    const Model *model = stages_model(shared->stages, STAGE_STRUCTURED);
    return chain_annealer_init(&local->annealer, model, model->strategy.objectives.items[0],
                               shared->request->seed, stop);
}

static void adopt_incumbent(LocalAnnealing *local) {
    const Shared *shared = local->base.shared;
    HintVec values = {0};
    presolved_project(&shared->stages->structured, shared->incumbent, &values);
    chain_annealer_adopt(&local->annealer, values.items, values.count);
    VEC_FREE(&values);
    local->known_cost = shared->best_cost;
}

// Returns the work done.
static uint64_t offer_best(LocalAnnealing *local) {
    Shared *shared = local->base.shared;
    bool is_taken = local->annealer.best_cost < shared->best_cost &&
                    claim_solution(shared, STAGE_STRUCTURED, local->annealer.best);
    local->known_cost = shared->best_cost;
    return is_taken ? WORK_TO_CHECK_A_CONSTRAINT * shared->stages->flattened->constraints.count : 0;
}

static uint64_t run(Worker *worker, uint64_t budget) {
    LocalAnnealing *local = (LocalAnnealing *)worker;
    Shared *shared = worker->shared;
    ChainAnnealer *annealer = &local->annealer;
    uint64_t before = chain_annealer_work(annealer);
    uint64_t other_work = 0;
    if (!local->reads_structured) {
        other_work = WORK_TO_PRESOLVE_AN_ARGUMENT * worker->setup;
        worker->retired = !start(local);
        if (worker->retired) return other_work;
    }
    if (local->known_cost != shared->best_cost) adopt_incumbent(local);
    uint64_t end = chain_annealer_work(annealer) + budget;
    while (chain_annealer_work(annealer) < end && !stop_requested(shared->request->stop)) {
        if (chain_annealer_is_cold(annealer)) {
            other_work += offer_best(local);
            chain_annealer_reheat(annealer);
            adopt_incumbent(local);
        }
        chain_annealer_advance(annealer);
    }
    other_work += offer_best(local);
    return other_work + chain_annealer_work(annealer) - before;
}

// The structured model does not hold earlier objectives at their optima.
static Worker *create(Shared *shared, Assignment assignment) {
    (void)assignment;
    if (!shared->settings->local_search || !shared->optimizes || shared->stages->objective > 0 ||
        shared->stages->flattened->constraints.count > MOST_NODES || shared_schedule(shared))
        return NULL;
    LocalAnnealing *local = worker_new(shared, sizeof *local);
    local->base.setup = shared->stages->flattened->arguments.count;
    return &local->base;
}

static void destroy(Worker *worker) {
    LocalAnnealing *local = (LocalAnnealing *)worker;
    chain_annealer_free(&local->annealer);
    if (local->reads_structured) stages_leave_structured(worker->shared->stages);
    memory_free(worker);
}

const WorkerType local_annealing_worker = {"local_annealing", create, run, destroy,
                                           .needs_solution = true};

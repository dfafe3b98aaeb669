// The workers that do nothing but search neighbourhoods: those of any model, and those of a
// schedule.
#include "workers/lns/lns_worker.h"

#include "workers/scheduling/outlook.h"

enum { PATIENCE = 3 };

typedef struct {
    Worker base;
    Lns lns;
    uint64_t work, fruitful_work; // the second is up to its last solution
} LnsWorker;

// A schedule's neighbourhoods lead, unless the schedule is only a part of the model and they have
// long brought nothing.
static double outlook_of(const LnsWorker *worker) {
    const Shared *shared = worker->base.shared;
    const Schedule *schedule = shared_schedule(shared);
    if (!schedule) return 1;
    bool is_fruitful = worker->work < PATIENCE * worker->fruitful_work;
    if (worker->lns.family == LNS_GENERAL)
        return schedule_is_blind(schedule) && is_fruitful ? 1 : FAINT_OUTLOOK;
    bool leads = shared->leading_heuristics == 0 && (!schedule_is_blind(schedule) || is_fruitful);
    return schedule_outlook(shared) * (leads ? 1 : FAINT_OUTLOOK);
}

uint64_t lns_worker_run(Worker *base, uint64_t budget) {
    LnsWorker *worker = (LnsWorker *)base;
    Lns *lns = &worker->lns;
    uint64_t start = searcher_work(lns->searcher);
    uint64_t solutions = base->shared->solutions;
    if (!searcher_open(lns->searcher, base->shared)) return 0;
    uint64_t end = searcher_work(lns->searcher) + budget;
    while (!shared_is_over(base->shared) && searcher_work(lns->searcher) < end) lns_move(lns);
    worker->work += searcher_work(lns->searcher) - start;
    if (base->shared->solutions > solutions) worker->fruitful_work = worker->work;
    base->outlook = outlook_of(worker);
    return searcher_work(lns->searcher) - start;
}

void lns_worker_destroy(Worker *worker) {
    lns_free(&((LnsWorker *)worker)->lns);
    searcher_give_back(worker->shared);
    memory_free(worker);
}

Worker *lns_worker_create(Shared *shared, LnsFamily family, LnsMinimize *minimize) {
    if (!shared->optimizes) return NULL;
    LnsWorker *worker = worker_new(shared, sizeof *worker);
    bool applies = lns_init(&worker->lns, shared, searcher_borrow(shared), family);
    worker->lns.minimize = minimize;
    if (applies) return &worker->base;
    lns_worker_destroy(&worker->base);
    return NULL;
}

static Worker *create_general(Shared *shared, Assignment assignment) {
    (void)assignment;
    return shared->settings->lns ? lns_worker_create(shared, LNS_GENERAL, NULL) : NULL;
}

static Worker *create_for_schedule(Shared *shared, Assignment assignment) {
    (void)assignment;
    return shared->settings->schedule_lns ? lns_worker_create(shared, LNS_SCHEDULE, NULL) : NULL;
}

const WorkerType lns_worker = {"lns", create_general, lns_worker_run, lns_worker_destroy,
                               .needs_solution = true};
const WorkerType schedule_lns_worker = {"schedule_lns", create_for_schedule, lns_worker_run,
                                        lns_worker_destroy, .needs_solution = true};

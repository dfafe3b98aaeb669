// The workers that do nothing but search neighbourhoods: those of any model, and those of a
// schedule.
#include "workers/lns/lns_worker.h"

#include "workers/scheduling/outlook.h"

typedef struct {
    Worker base;
    Lns lns;
} LnsWorker;

// It is faint beside a worker that knows more of the model.
static double outlook_of(const Shared *shared, LnsFamily family) {
    if (family == LNS_GENERAL) return shared_schedule(shared) ? FAINT_OUTLOOK : 1;
    return schedule_outlook(shared) * (shared->heuristic_leads ? FAINT_OUTLOOK : 1);
}

uint64_t lns_worker_run(Worker *worker, uint64_t budget) {
    Lns *lns = &((LnsWorker *)worker)->lns;
    uint64_t start = searcher_work(lns->searcher);
    if (!searcher_open(lns->searcher, worker->shared)) return 0;
    uint64_t end = searcher_work(lns->searcher) + budget;
    while (!shared_is_over(worker->shared) && searcher_work(lns->searcher) < end) lns_move(lns);
    worker->outlook = outlook_of(worker->shared, lns->family);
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

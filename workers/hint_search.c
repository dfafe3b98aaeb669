// Looks for one solution near the model's hints. It takes each hint that the earlier ones leave
// possible, and searches the rest; each failure halves the hints that it takes.
#include "workers/target_phase.h"
#include "workers/worker.h"

enum { CONFLICTS_PER_TRY = 300, MOST_TRIES = 6 };

typedef struct {
    Worker base;
    Searcher searcher;
    uint32_t tries;
} HintSearch;

static uint64_t run(Worker *worker, uint64_t budget) {
    (void)budget;
    HintSearch *search = (HintSearch *)worker;
    Searcher *searcher = &search->searcher;
    const HintVec *hints = &worker->shared->model->strategy.hints;
    uint64_t start = searcher_work(searcher);
    if (!searcher_open(searcher, worker->shared) || !searcher_take_news(searcher)) return 0;
    searcher_assume_hints(searcher, hints->items, hints->count >> search->tries);
    Outcome outcome = searcher_run(searcher, NO_LIMIT, CONFLICTS_PER_TRY);
    worker->retired = outcome == OUTCOME_SOLUTION || ++search->tries == MOST_TRIES;
    return searcher_work(searcher) - start;
}

static Worker *create(Shared *shared, Assignment assignment) {
    (void)assignment;
    bool is_wanted = shared->request->follows_hints && shared->solutions == 0 &&
                     !request_enumerates(shared->request, shared->model);
    return is_wanted ? worker_new(shared, sizeof(HintSearch)) : NULL;
}

static void destroy(Worker *worker) {
    searcher_close(&((HintSearch *)worker)->searcher);
    memory_free(worker);
}

const WorkerType hint_worker = {"hints", create, run, destroy, .needs_solution = false};

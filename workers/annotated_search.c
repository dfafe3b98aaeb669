// Follows the model's search annotation in an engine of its own, until there is a solution. The
// free search follows it too, but in short stretches, between which it loses its place in the tree.
#include "workers/search_mode.h"
#include "workers/searcher.h"
#include "workers/worker.h"

typedef struct {
    Worker base;
    Searcher searcher;
} AnnotatedSearch;

static uint64_t run(Worker *worker, uint64_t budget) {
    Shared *shared = worker->shared;
    Searcher *searcher = &((AnnotatedSearch *)worker)->searcher;
    uint64_t start = searcher_work(searcher);
    worker->retired = shared->solutions > 0;
    if (worker->retired) return 0;
    if (!searcher->is_open) {
        if (!searcher_open(searcher, shared)) return 0;
        searcher_obey_annotation(searcher);
    }
    searcher_run(searcher, budget, NO_LIMIT);
    return searcher_work(searcher) - start;
}

static Worker *create(Shared *shared, Assignment assignment) {
    (void)assignment;
    if (shared->settings->annotation_share == 0 || shared->solutions > 0 ||
        !search_has_operands(&shared->model->strategy.search))
        return NULL;
    return worker_new(shared, sizeof(AnnotatedSearch));
}

static void destroy(Worker *worker) {
    searcher_close(&((AnnotatedSearch *)worker)->searcher);
    memory_free(worker);
}

const WorkerType annotated_worker = {"annotated", create, run, destroy, .needs_solution = false};

// Stride scheduling: each slice of work moves a worker's due time on in inverse proportion to its
// share, and the earliest runs next. A worker's share follows its payoff, which an improvement
// raises and fruitless work wears down; the longer the solve has run, the slower it wears.
#include <math.h>

#include "portfolio/worker.h"

enum {
    SHORTEST_SLICE = 100000,
    LONGEST_SLICE = 10000000,
    SLICES_SO_FAR = 50,  // a slice is this fraction of all the work so far
    PAYOFF_LIFETIME = 6, // and a payoff lasts this fraction of it
};

static bool can_run(const Shared *shared, const Worker *worker) {
    return !worker->retired && (shared->solutions > 0 || !worker->needs_solution);
}

// Ties go to the earliest worker.
static Worker *next_worker(const Shared *shared, const WorkerVec *workers) {
    Worker *next = NULL;
    for (size_t i = 0; i < workers->count; i++) {
        Worker *worker = workers->items[i];
        if (can_run(shared, worker) && (!next || worker->due < next->due)) next = worker;
    }
    for (size_t i = 0; next && i < workers->count; i++) {
        workers->items[i]->due = fmax(workers->items[i]->due, next->due);
    }
    return next;
}

static void account(Worker *worker, uint64_t work, bool improved, uint64_t total_work) {
    double lifetime = (double)total_work / PAYOFF_LIFETIME + SHORTEST_SLICE;
    worker->payoff = improved ? 1 : worker->payoff * exp(-(double)work / lifetime);
    worker->improvements += improved;
    worker->work += work;
    double share =
        worker->resting_share + worker->payoff * (worker->paying_share - worker->resting_share);
    worker->due += (double)(work + 1) / share;
}

void scheduler_run(Shared *shared, const WorkerVec *workers) {
    uint64_t total_work = 0;
    for (size_t i = 0; i < workers->count; i++) workers->items[i]->payoff = 1;
    while (!shared_is_over(shared)) {
        Worker *worker = next_worker(shared, workers);
        if (!worker || stop_requested(shared->request->stop)) {
            shared->halted = true;
            return;
        }
        uint64_t slice = SHORTEST_SLICE + total_work / SLICES_SO_FAR;
        uint64_t solutions = shared->solutions;
        uint64_t work = worker->run(worker, slice < LONGEST_SLICE ? slice : LONGEST_SLICE);
        total_work += work;
        account(worker, work, shared->solutions > solutions, total_work);
    }
}

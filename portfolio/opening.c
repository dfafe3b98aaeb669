#include "portfolio/opening.h"

#include "portfolio/table.h"
#include "portfolio/team.h"

// The work is for each unit of the model's size.
enum { SMALLEST_MODEL = 150000, WORK_TO_A_SOLUTION = 40, WORK_IN_ALL = 400, TURN = 2000000 };

const WorkerType *const OPENING_WORKER = &annealing_worker;

static bool goes_on(const Worker *worker, uint64_t work, uint64_t size) {
    const Shared *shared = worker->shared;
    const SolveRequest *request = shared->request;
    if (worker->retired || shared_is_over(shared) || stop_requested(request->stop) ||
        (request->work_limit > 0 && work >= request->work_limit))
        return false;
    if (shared->solutions == 0) return work < WORK_TO_A_SOLUTION * size;
    return request->threads <= 1 && (double)work < worker->outlook * WORK_IN_ALL * (double)size;
}

Worker *opening_run(Shared *shared) {
    const Model *model = shared->stages->flattened;
    uint64_t size = model->arguments.count + model->operands.count + model->integers.count;
    if (size < SMALLEST_MODEL || shared->request->follows_hints || team_has_sole_worker(shared))
        return NULL;
    Worker *worker = OPENING_WORKER->create(shared, (Assignment){0});
    for (uint64_t work = 0; worker && goes_on(worker, work, size);)
        work += team_run_worker(OPENING_WORKER, worker, TURN).work;
    if (!worker || (!worker->retired && shared->request->threads <= 1)) return worker;
    OPENING_WORKER->destroy(worker);
    return NULL;
}

#include "portfolio/opening.h"

#include "portfolio/table.h"
#include "portfolio/team.h"

// The work is for each unit of the model's size. Once there is a solution it grows with that size,
// up to a limit, since a small model may be proved as soon as it is loaded.
enum { SMALLEST_MODEL = 8000, WORK_TO_A_SOLUTION = 40, SIZE_PER_WORK = 5000, MOST_WORK = 400 };

const WorkerType *const OPENING_WORKER = &annealing_worker;

static bool goes_on(const Worker *worker, uint64_t work, uint64_t size) {
    const Shared *shared = worker->shared;
    const SolveRequest *request = shared->request;
    if (worker->retired || shared_is_over(shared) || stop_requested(request->stop) ||
        (request->work_limit > 0 && work >= request->work_limit))
        return false;
    if (shared->solutions == 0) return work < WORK_TO_A_SOLUTION * size;
    double granted = (double)least(MOST_WORK, (int64_t)size / SIZE_PER_WORK) * (double)size;
    return request->threads <= 1 && (double)work < worker->outlook * granted;
}

Worker *opening_run(Shared *shared) {
    const Model *model = shared->stages->flattened;
    uint64_t size = model->arguments.count + model->operands.count + model->integers.count;
    if (size < SMALLEST_MODEL || team_has_sole_worker(shared)) return NULL;
    Worker *worker = OPENING_WORKER->create(shared, (Assignment){0});
    for (uint64_t work = 0; worker && goes_on(worker, work, size);)
        work +=
            team_run_worker(OPENING_WORKER, worker, (uint64_t)shared->settings->slice + work / 8)
                .work;
    if (!worker || (!worker->retired && shared->request->threads <= 1)) return worker;
    OPENING_WORKER->destroy(worker);
    return NULL;
}

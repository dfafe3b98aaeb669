#include "portfolio/opening.h"

#include "portfolio/team.h"

// Work is for each unit of the model's size. Once there is a solution it grows with that size, up
// to a limit, since a small model may be proved as soon as it is loaded.
enum { SIZE_PER_WORK = 5000, SMALLEST_MODEL = 300000 };

typedef struct {
    const WorkerType *type;
    int place;
    uint64_t largest_model, work_to_a_solution;
    int64_t most_work; // for which it may then go on alone, on one thread
} Opener;

#define OPENER(type, ...) \
    { &(type), PLACE_OF_##type, __VA_ARGS__ }
static const Opener OPENERS[] = {
    OPENER(annealing_worker, .largest_model = UINT64_MAX, .work_to_a_solution = 40,
           .most_work = 400),
    OPENER(local_worker, .largest_model = 5000000, .work_to_a_solution = 50)};

static bool goes_on(const Opener *opener, const Worker *worker, uint64_t work, uint64_t size) {
    const Shared *shared = worker->shared;
    const SolveRequest *request = shared->request;
    if (worker->retired || shared_is_over(shared) || stop_requested(request->stop) ||
        (request->work_limit > 0 && work >= request->work_limit))
        return false;
    if (shared->solutions == 0) return work < opener->work_to_a_solution * size;
    double granted = (double)least(opener->most_work, (int64_t)size / SIZE_PER_WORK) * (double)size;
    return request->threads <= 1 && (double)work < worker->outlook * granted;
}

// Returns the worker if it is to go on in the team.
static Worker *run_alone(const Opener *opener, Shared *shared, uint64_t size) {
    Worker *worker = opener->type->create(shared, (Assignment){0});
    for (uint64_t work = 0; worker && goes_on(opener, worker, work, size);) {
        work += team_run_worker(opener->type, worker, (uint64_t)shared->settings->slice + work / 8)
                    .work;
    }
    if (!worker || (!worker->retired && shared->request->threads <= 1)) return worker;
    opener->type->destroy(worker);
    return NULL;
}

Opening opening_run(Shared *shared) {
    const Model *model = shared->stages->flattened;
    uint64_t size = model->arguments.count + model->operands.count + model->integers.count;
    Opening opening = {0};
    for (const Opener *next = OPENERS; next < OPENERS + COUNT_OF(OPENERS); next++) {
        if (size >= SMALLEST_MODEL && size <= next->largest_model && shared->solutions == 0 &&
            !roles_sole_worker(shared))
            opening.workers[next->place] = run_alone(next, shared, size);
    }
    return opening;
}

void opening_free(Opening *opening) {
    for (const Opener *next = OPENERS; next < OPENERS + COUNT_OF(OPENERS); next++) {
        if (opening->workers[next->place]) next->type->destroy(opening->workers[next->place]);
    }
    *opening = (Opening){0};
}

bool opening_has_type(const WorkerType *type) {
    for (const Opener *next = OPENERS; next < OPENERS + COUNT_OF(OPENERS); next++) {
        if (next->type == type) return true;
    }
    return false;
}

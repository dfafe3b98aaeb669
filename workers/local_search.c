// Looks for a first solution by local search, and retires once there is one. It walks on the
// structured model if it can grade every constraint there, and otherwise on the lowered one.
#include <math.h>

#include "heuristics/local/measures.h"
#include "heuristics/local/walk.h"
#include "workers/worker.h"

static const double REAL_PROGRESS = 0.9;

typedef struct {
    Worker base;
    Stage stage;
    bool reads_structured;
    Walk walk;
    double least_violation;
} LocalSearch;

static bool start_walk(LocalSearch *local) {
    Stages *stages = local->base.shared->stages;
    local->reads_structured = measures_grade_all(stages->flattened) &&
                              stages_enter_structured(stages, local->base.shared->request->stop);
    const Model *model = local->reads_structured ? stages_model(stages, STAGE_STRUCTURED) : NULL;
    bool suits = model && !model->inconsistent && measures_grade_all(model);
    local->stage = suits ? STAGE_STRUCTURED : STAGE_LOWERED;
    return walk_init(&local->walk, stages_model(stages, local->stage),
                     stages_definitions(stages, local->stage), local->base.shared->request->seed);
}

static uint64_t run(Worker *worker, uint64_t budget) {
    LocalSearch *local = (LocalSearch *)worker;
    Shared *shared = worker->shared;
    Walk *walk = &local->walk;
    uint64_t start = walk_work(walk);
    worker->retired = shared->solutions > 0 || (!walk->network.model && !start_walk(local));
    if (worker->retired) return 0;
    uint64_t end = walk_work(walk) + budget;
    while (walk_violated_count(walk) > 0 && walk_work(walk) < end &&
           !stop_requested(shared->request->stop))
        walk_step(walk);
    worker->retired = walk_violated_count(walk) == 0;
    if (worker->retired) claim_solution(shared, local->stage, walk->network.values);
    worker->has_advanced = walk_violation(walk) < REAL_PROGRESS * local->least_violation;
    if (worker->has_advanced) local->least_violation = walk_violation(walk);
    return walk_work(walk) - start;
}

static Worker *create(Shared *shared, Assignment assignment) {
    (void)assignment;
    if (!shared->settings->local_search || shared_schedule(shared)) return NULL;
    LocalSearch *local = worker_new(shared, sizeof *local);
    const Model *flattened = shared->stages->flattened;
    local->least_violation = INFINITY;
    if (measures_grade_all(flattened)) local->base.setup = flattened->arguments.count;
    return &local->base;
}

static void destroy(Worker *worker) {
    LocalSearch *local = (LocalSearch *)worker;
    walk_free(&local->walk);
    if (local->reads_structured) stages_leave_structured(worker->shared->stages);
    memory_free(worker);
}

const WorkerType local_worker = {"local", create, run, destroy, .needs_solution = false};

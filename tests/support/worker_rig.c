#include "tests/support/worker_rig.h"

#include "propagators/load/posters.h"
#include "workers/searcher.h"

static bool go_on(void *context, const Number *assignment) {
    (void)context;
    (void)assignment;
    return true;
}

void worker_rig_init(WorkerRig *rig, const Model *model, Settings settings) {
    *rig = (WorkerRig){.request = {.settings = settings, .on_solution = go_on}};
    PresolveOptions options = presolve_options_for_posting(&rig->request.settings, NULL);
    stages_init(&rig->stages, model, &options);
    stages_lower(&rig->stages);
    shared_init(&rig->shared, &rig->stages, &rig->request, &rig->result);
    shared_take_lowered(&rig->shared);
    if (rig->shared.model->inconsistent) {
        claim_no_more_solutions(&rig->shared);
    } else if (rig->shared.optimizes) {
        shared_take_objective(&rig->shared);
    }
}

void worker_rig_free(WorkerRig *rig) {
    shared_free(&rig->shared);
    VEC_FREE(&rig->result.message);
    stages_free(&rig->stages);
}

void worker_rig_find_solution(WorkerRig *rig) {
    if (shared_is_over(&rig->shared)) return;
    Searcher searcher = {0};
    if (searcher_open(&searcher, &rig->shared)) searcher_run(&searcher, NO_LIMIT, NO_LIMIT);
    searcher_close(&searcher);
}

#include "tests/support/worker_rig.h"

#include "model/expand/expand.h"
#include "propagators/load/posters.h"
#include "workers/searcher.h"

static bool go_on(void *context, const Number *assignment) {
    (void)context;
    (void)assignment;
    return true;
}

void worker_rig_init(WorkerRig *rig, const Model *model, Settings settings) {
    *rig = (WorkerRig){.request = {.settings = settings, .on_solution = go_on}};
    Model *presolved = &rig->presolved.model;
    PresolveOptions options = {.settings = settings_for_presolve(&settings)};
    if (!settings.presolve) options.settings.presolve_rounds = 0;
    presolve(model, &options, &rig->presolved);
    expand_for_posting(presolved, &settings, NULL);
    rig->shared = (Shared){.model = presolved,
                           .request = &rig->request,
                           .settings = &rig->request.settings,
                           .optimizes = true,
                           .best = NEW_ARRAY(Number, presolved->variables.count),
                           .best_cost = INT64_MAX,
                           .bound = INT64_MIN,
                           .exhausted = presolved->inconsistent,
                           .original = model,
                           .presolved = &rig->presolved,
                           .restored = NEW_ARRAY(Number, model->variables.count),
                           .result = &rig->result};
    if (presolved->inconsistent) return;
    rig->shared.objective = presolved->strategy.objectives.items[0];
    rig->shared.cost = cost_terms_of(presolved, rig->shared.objective);
}

void worker_rig_free(WorkerRig *rig) {
    lemma_pool_free(&rig->shared.lemmas);
    VEC_FREE(&rig->shared.cost.terms);
    memory_free(rig->shared.best);
    memory_free(rig->shared.restored);
    VEC_FREE(&rig->result.message);
    presolved_free(&rig->presolved);
}

void worker_rig_find_solution(WorkerRig *rig) {
    if (shared_is_over(&rig->shared)) return;
    Searcher searcher;
    if (searcher_open(&searcher, &rig->shared, 0)) searcher_run(&searcher, NO_LIMIT, NO_LIMIT);
    searcher_close(&searcher);
}

#include "workers/shared.h"

#include "workers/claims.h"

void shared_init(Shared *shared, Stages *stages, const SolveRequest *request, SolveResult *result) {
    const Model *model = stages_model(stages, STAGE_LOWERED);
    *shared = (Shared){.request = request,
                       .settings = &request->settings,
                       .result = result,
                       .stages = stages,
                       .model = model,
                       .optimizes = model->strategy.objectives.count > 0,
                       .incumbent = NEW_ARRAY(Number, stages->flattened->variables.count),
                       .best = NEW_ARRAY(Number, model->variables.count),
                       .best_cost = INT64_MAX,
                       .bound = INT64_MIN,
                       .finder = {"presolve", 0}};
}

void shared_free(Shared *shared) {
    memory_free(shared->incumbent);
    memory_free(shared->best);
    lemma_pool_free(&shared->lemmas);
}

void shared_take_objective(Shared *shared) {
    Stages *stages = shared->stages;
    const Model *model = shared->model;
    shared->objective = stages_objective(stages);
    shared->cost = *stages_cost_terms(stages);
    shared->finder = (Finder){"presolve", 0};
    shared->schedule_ease = 0;
    if (shared->solutions > 0)
        shared->best_cost =
            stages_cost(stages, STAGE_FLATTENED, stages->objective, shared->incumbent);
    shared->bound = INT64_MIN;
    shared->exhausted = false;
    Operand value = shared->objective.value;
    claim_bound(shared, shared->objective.maximize ? -model_upper(model, value)
                                                   : model_lower(model, value));
}

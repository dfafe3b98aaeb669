#include "workers/shared.h"

#include "workers/claims.h"

void shared_init(Shared *shared, Stages *stages, const SolveRequest *request, SolveResult *result) {
    const Model *model = stages->flattened;
    *shared = (Shared){.request = request,
                       .settings = &request->settings,
                       .result = result,
                       .stages = stages,
                       .optimizes = model->strategy.objectives.count > 0,
                       .incumbent = NEW_ARRAY(Number, stages->flattened->variables.count),
                       .best_cost = INT64_MAX,
                       .bound = INT64_MIN,
                       .finder = {"presolve", 0}};
    if (shared->optimizes)
        shared->objective.maximize = model->strategy.objectives.items[0].maximize;
}

void shared_take_lowered(Shared *shared) {
    shared->model = stages_model(shared->stages, STAGE_LOWERED);
    shared->best = NEW_ARRAY(Number, shared->model->variables.count);
    if (shared->solutions > 0) shared_project_incumbent(shared);
}

void shared_project_incumbent(Shared *shared) {
    const Model *model = shared->model;
    HintVec values = {0};
    stages_project(shared->stages, shared->incumbent, &values);
    for (size_t i = 0; i < model->variables.count; i++)
        shared->best[i] = model->variables.items[i].lower;
    for (const Hint *hint = values.items; hint < values.items + values.count; hint++) {
        if (model_domain_contains(model, hint->operand, hint->value))
            shared->best[operand_variable(hint->operand)].integer = hint->value;
    }
    VEC_FREE(&values);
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

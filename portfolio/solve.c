// From a flat model to a verdict: presolve, expand, and let the workers take each objective in
// turn.
#include "portfolio/solve.h"

#include "base/arithmetic.h"
#include "model/expand/expand.h"
#include "portfolio/floats/float_search.h"
#include "portfolio/floats/scaled_search.h"
#include "portfolio/team.h"
#include "portfolio/threads.h"
#include "propagators/load/posters.h"
#include "workers/witness.h"

// Returns false if it was stopped.
static bool prepare(const Model *model, const SolveRequest *request, Presolved *presolved) {
    const Settings *settings = &request->settings;
    PresolveOptions options = {.keep_all_solutions = request_enumerates(request, model),
                               .keep_search_order = team_obeys_annotation(model, request),
                               .settings = settings_for_presolve(settings),
                               .expands = poster_prefers_expansion,
                               .expands_context = settings,
                               .stop = request->stop};
    if (!settings->presolve) options.settings.presolve_rounds = 0;
    return presolve(model, &options, presolved) &&
           expand_for_posting(&presolved->model, settings, request->stop);
}

static void run_workers(Shared *shared, size_t objective) {
    uint32_t threads = team_threads(shared->original, shared->request);
    if (shared_is_over(shared)) return;
    MemoryBudget memory;
    memory_budget_init(&memory, shared->request->memory_limit);
    shared->memory = shared->request->memory_limit > 0 ? &memory : NULL;
    Witness *witness = witness_place(shared, objective);
    shared->witness = witness;
    if (threads > 1) {
        threads_run(shared, threads);
    } else {
        team_run(shared, 0);
    }
    shared->memory = NULL;
    shared->witness = NULL;
    witness_free(witness);
}

// Whether the optimum was set by the limit on integers rather than by the model: the objective has
// no bound of its own, and some variable that has none either has ended near that limit.
static bool is_unbounded(const Shared *shared, size_t stage) {
    const Model *model = shared->original;
    Objective objective = model->strategy.objectives.items[stage];
    if (model_is_float(model, objective.value)) return false;
    int64_t reach = objective.maximize ? model_upper(model, objective.value)
                                       : -model_lower(model, objective.value);
    if (reach < NEAR_THE_LIMIT || !model_has_unbounded_integer(model)) return false;
    for (size_t i = 0; i < model->variables.count; i++) {
        const Variable *variable = &model->variables.items[i];
        int64_t value = shared->restored[i].integer;
        if (variable->type != VARIABLE_INTEGER) continue;
        if (value >= NEAR_THE_LIMIT && variable->upper.integer == INTEGER_LIMIT) return true;
        if (value <= -NEAR_THE_LIMIT && variable->lower.integer == -INTEGER_LIMIT) return true;
    }
    return false;
}

static void take_objective(Shared *shared, Objective objective) {
    const Model *model = shared->model;
    shared->objective = objective;
    shared->exhausted = false;
    shared->finder = (Finder){"presolve", 0};
    if (model_is_float(model, objective.value)) shared->objective.value = OPERAND_FALSE;
    Operand value = shared->objective.value;
    shared->best_cost = shared->solutions > 0 ? shared_cost_of(shared, shared->best) : INT64_MAX;
    shared->bound = INT64_MIN;
    shared_raise_bound(shared,
                       objective.maximize ? -model_upper(model, value) : model_lower(model, value));
}

// Each objective is fixed at its optimum before the next is taken up.
static void optimize(Shared *shared, Model *model) {
    SolveResult *result = shared->result;
    for (size_t i = 0; i < model->strategy.objectives.count; i++) {
        take_objective(shared, model->strategy.objectives.items[i]);
        shared->cost = cost_terms_of(model, shared->objective);
        run_workers(shared, i);
        VEC_FREE(&shared->cost.terms);
        if (shared->exhausted && shared->solutions > 0) shared_raise_bound(shared, INT64_MAX);
        if (i == 0) {
            result->has_bound = shared->bound > -NEAR_THE_LIMIT;
            result->bound = shared->objective.maximize ? -shared->bound : shared->bound;
        }
        if (!shared->exhausted || shared->solutions == 0 || result->status != SOLVE_UNKNOWN) return;
        if (is_unbounded(shared, i)) {
            result->status = SOLVE_UNBOUNDED;
            result->has_bound &= i > 0;
            return;
        }
        if (shared->halted && i + 1 < model->strategy.objectives.count) {
            shared->exhausted = false;
            return;
        }
        int64_t optimum = operand_value(shared->objective.value, shared->best);
        model_restrict(model, shared->objective.value, optimum, optimum);
    }
}

static SolveStatus status_of(const Shared *shared) {
    if (shared->result->status != SOLVE_UNKNOWN) return shared->result->status;
    if (shared->solutions == 0) return shared->exhausted ? SOLVE_UNSATISFIABLE : SOLVE_UNKNOWN;
    if (!shared->exhausted) return SOLVE_SATISFIED;
    return shared->optimizes ? SOLVE_OPTIMAL : SOLVE_ALL_SOLUTIONS;
}

static void search(Shared *shared, Presolved *presolved) {
    shared->model = &presolved->model;
    shared->presolved = presolved;
    shared->best = NEW_ARRAY(Number, presolved->model.variables.count);
    shared->restored = NEW_ARRAY(Number, shared->original->variables.count);
    if (shared->optimizes) {
        optimize(shared, &presolved->model);
    } else {
        run_workers(shared, 0);
    }
    memory_free(shared->best);
    memory_free(shared->restored);
}

static SolveResult solve_within_limit(const Model *model, const SolveRequest *request) {
    SolveResult result = {0};
    Shared shared = {.original = model,
                     .request = request,
                     .settings = &request->settings,
                     .result = &result,
                     .optimizes = model->strategy.objectives.count > 0,
                     .best_cost = INT64_MAX,
                     .bound = INT64_MIN};
    if (model->inconsistent) return (SolveResult){.status = SOLVE_UNSATISFIABLE};
    double start = clock_seconds();
    Presolved presolved;
    bool prepared = prepare(model, request, &presolved);
    result.statistics.setup_seconds = clock_seconds() - start;
    shared.exhausted = presolved.model.inconsistent;
    if (prepared && !shared.exhausted) search(&shared, &presolved);
    result.statistics.search_seconds = clock_seconds() - start - result.statistics.setup_seconds;
    result.statistics.solutions = shared.solutions;
    result.status = status_of(&shared);
    presolved_free(&presolved);
    return result;
}

// An easy model then gets the solution that its annotation asks for, however many threads there
// are.
static SolveResult solve_briefly_alone_first(const Model *model, const SolveRequest *request) {
    enum { SMALL_MODEL = 2000, BRIEF_WORK = 3000000 };
    SolveRequest alone = *request;
    alone.threads = 1;
    alone.work_limit = BRIEF_WORK;
    if (team_threads(model, request) > 1 && team_obeys_annotation(model, &alone) &&
        model->strategy.objectives.count == 0 &&
        model->variables.count + model->arguments.count <= SMALL_MODEL) {
        SolveResult result = solve_within_limit(model, &alone);
        if (result.status != SOLVE_UNKNOWN) return result;
    }
    return solve_within_limit(model, request);
}

static SolveResult solve_by_its_numbers(const Model *model, const SolveRequest *request) {
    if (model->inconsistent || !model_needs_floats(model))
        return solve_briefly_alone_first(model, request);
    ScaledModel scaled;
    if (!request->settings.scale_floats || !model_scale(model, &scaled))
        return solve_with_floats(model, request);
    SolveResult result = solve_scaled(model, &scaled, request);
    scaled_model_free(&scaled);
    return result;
}

// A proof covers only the assignments in which every expression stays within the limit.
SolveResult solve(const Model *model, const SolveRequest *request) {
    SolveResult result = solve_by_its_numbers(model, request);
    witness_check_result(model, request, &result);
    const Variable *clipped = model_find_clipped(model);
    if (!clipped) return result;
    result.has_bound = false;
    if (result.status < SOLVE_ALL_SOLUTIONS || result.status > SOLVE_UNBOUNDED) return result;
    result.status = result.status == SOLVE_UNSATISFIABLE ? SOLVE_UNKNOWN : SOLVE_SATISFIED;
    result.origin = clipped->origin;
    text_append(&result.message,
                "the search finished, but proves nothing: an expression here may overflow "
                "-2^61..2^61, and assignments in which it does were not searched");
    return result;
}

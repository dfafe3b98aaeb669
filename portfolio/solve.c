// From a flat model to a verdict: presolve, expand, and let the workers take each objective in
// turn.
#include "portfolio/solve.h"

#include "base/arithmetic.h"
#include "portfolio/beyond_limit.h"
#include "portfolio/opening.h"
#include "portfolio/scaled_search.h"
#include "portfolio/team.h"
#include "portfolio/threads.h"
#include "propagators/load/posters.h"
#include "workers/floats/float_search.h"
#include "workers/witness.h"

// The opening is taken over, unless the solve is over.
static void run_workers(Shared *shared, Opening *opening) {
    const SolveRequest *request = shared->request;
    uint32_t threads = roles_thread_count(shared->stages->flattened, request);
    if (shared_is_over(shared)) return;
    MemoryBudget budget;
    memory_budget_init(&budget, request->memory_limit);
    MemoryBudget *memory = request->memory_limit > 0 ? &budget : NULL;
    Witness *witness = witness_place(shared);
    shared->witness = witness;
    if (threads > 1) {
        threads_run(shared, threads, memory);
    } else {
        team_run(shared, (TeamPlace){.memory = memory, .opening = *opening});
        *opening = (Opening){0};
    }
    shared->witness = NULL;
    witness_free(witness);
}

// Each objective is held at its optimum before the next is taken up.
static void optimize(Shared *shared, Opening *opening) {
    SolveResult *result = shared->result;
    size_t count = shared->model->strategy.objectives.count;
    for (size_t i = 0; i < count; i++) {
        if (i > 0) stages_next_objective(shared->stages, shared->incumbent);
        shared_take_objective(shared);
        run_workers(shared, opening);
        if (i == 0) {
            opening_free(opening); // its workers know only this objective
            result->has_bound = shared->bound > -NEAR_THE_LIMIT;
            result->bound = shared->objective.maximize ? -shared->bound : shared->bound;
        }
        if (!shared->exhausted || shared->solutions == 0 || result->status != SOLVE_UNKNOWN) return;
        if (shared->halted && i + 1 < count) {
            result->status = SOLVE_SATISFIED;
            return;
        }
    }
}

static SolveStatus status_of(const Shared *shared) {
    if (shared->result->status != SOLVE_UNKNOWN) return shared->result->status;
    if (shared->solutions == 0) return shared->exhausted ? SOLVE_UNSATISFIABLE : SOLVE_UNKNOWN;
    if (!shared->exhausted) return SOLVE_SATISFIED;
    return shared->optimizes ? SOLVE_OPTIMAL : SOLVE_ALL_SOLUTIONS;
}

// Presolve can only refute a model that the opening has not solved.
static void lower_and_search(Shared *shared, Opening *opening) {
    SolveStatistics *statistics = &shared->result->statistics;
    double start = clock_seconds();
    bool is_ready = stages_lower(shared->stages);
    statistics->setup_seconds = clock_seconds() - start;
    if (shared->stages->lowered.model.inconsistent) {
        if (shared->solutions > 0)
            claim_failure(shared, SOLVE_INTERNAL_ERROR, "presolve refutes a solved model", 0);
        claim_no_more_solutions(shared);
    } else if (is_ready) {
        shared_take_lowered(shared);
        (shared->optimizes ? optimize : run_workers)(shared, opening);
    }
}

static SolveResult solve_within_limit(const Model *model, const SolveRequest *request) {
    if (model->inconsistent) return (SolveResult){.status = SOLVE_UNSATISFIABLE};
    SolveResult result = {0};
    double start = clock_seconds();
    PresolveOptions options = presolve_options_for_posting(&request->settings, request->stop);
    options.keep_all_solutions = request_enumerates(request, model);
    options.keep_search_order = roles_obey_annotation(model, request);
    Stages stages;
    stages_init(&stages, model, &options);
    Shared shared;
    shared_init(&shared, &stages, request, &result);
    Opening opening = opening_run(&shared);
    if (!shared_is_over(&shared) && (shared.solutions == 0 || !stop_requested(request->stop)))
        lower_and_search(&shared, &opening);
    opening_free(&opening);
    result.statistics.solutions = shared.solutions;
    result.status = status_of(&shared);
    result.statistics.search_seconds = clock_seconds() - start - result.statistics.setup_seconds;
    shared_free(&shared);
    stages_free(&stages);
    return result;
}

// An easy model then gets the solution that its annotation asks for, however many threads there
// are.
static SolveResult solve_briefly_alone_first(const Model *model, const SolveRequest *request) {
    enum { SMALL_MODEL = 2000 };
    SolveRequest alone = *request;
    alone.threads = 1;
    alone.work_limit = BRIEF_WORK;
    if (roles_thread_count(model, request) > 1 && roles_obey_annotation(model, &alone) &&
        model->strategy.objectives.count == 0 && !request->all_solutions &&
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

SolveResult solve(const Model *model, const SolveRequest *request) {
    SolveResult result = search_with_sound_claims(solve_by_its_numbers, model, request);
    witness_check_result(model, request, &result);
    return result;
}

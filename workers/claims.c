#include "workers/claims.h"

#include <string.h>

#include "base/arithmetic.h"
#include "model/check.h"
#include "workers/witness.h"

static void announce(const Shared *shared, bool is_solution, int64_t cost) {
    Finding finding = {is_solution, shared->finder, shared->objective.maximize ? -cost : cost};
    request_announce(shared->request, finding);
}

// Only the lowered model holds the earlier objectives at their optima.
static bool is_improvement(const Shared *shared, Stage stage, const Number *solution) {
    const Stages *stages = shared->stages;
    for (size_t i = 0; i < stages->objective; i++) {
        if (stages_cost(stages, stage, i, solution) !=
            stages_cost(stages, STAGE_FLATTENED, i, shared->incumbent))
            return false;
    }
    return !shared->optimizes ||
           stages_cost(stages, stage, stages->objective, solution) < shared->best_cost;
}

static bool passes_checker(Shared *shared) {
    const Model *model = shared->stages->flattened;
    Violation violation;
    if (model_check(model, shared->incumbent, &violation)) return true;
    Text message = {0};
    violation_describe(model, violation, shared->incumbent, &message);
    claim_failure(shared, SOLVE_INTERNAL_ERROR, message.items, violation.origin);
    VEC_FREE(&message);
    return false;
}

static void report_incumbent(Shared *shared) {
    shared->solutions++;
    announce(shared, true, shared->best_cost);
    const SolveRequest *request = shared->request;
    bool wants_more = request->on_solution(request->context, shared->incumbent);
    shared->halted |= !wants_more || !(shared->optimizes || request->all_solutions);
}

bool claim_solution(Shared *shared, Stage stage, const Number *solution) {
    const Stages *stages = shared->stages;
    if (shared_is_over(shared) || !is_improvement(shared, stage, solution)) return false;
    stages_restore(stages, stage, solution, shared->incumbent);
    if (!passes_checker(shared)) return false;
    shared->is_best_whole = stage == STAGE_LOWERED;
    if (shared->is_best_whole) {
        memcpy(shared->best, solution, shared->model->variables.count * sizeof *solution);
    } else if (shared->model) {
        shared_project_incumbent(shared);
    }
    shared->best_cost = stages_cost(stages, stage, stages->objective, solution);
    assert(shared->best_cost ==
               stages_cost(stages, STAGE_FLATTENED, stages->objective, shared->incumbent) &&
           "a solution costs the same at every stage");
    if (shared->optimizes && shared->best_cost < shared->bound) {
        claim_failure(shared, SOLVE_INTERNAL_ERROR, "a solution is better than a proved bound", 0);
        return false;
    }
    shared->has_listed_witness |= shared->witness && witness_is_repeated(shared);
    report_incumbent(shared);
    claim_bound(shared, shared->bound);
    return true;
}

void claim_bound(Shared *shared, int64_t bound) {
    if (!shared->optimizes) return;
    bound = least(bound, shared->best_cost);
    if (shared->witness && bound > shared->witness->cost)
        claim_witness_excluded(shared, "a bound on the objective");
    if (bound > shared->bound) {
        if (bound > -NEAR_THE_LIMIT && bound < INT64_MAX) announce(shared, false, bound);
        shared->bound = bound;
    }
    shared->exhausted |= shared->bound == shared->best_cost;
}

void claim_lemmas(Shared *shared, uint32_t author, LemmaList *lemmas) {
    if (shared->witness && witness_violates_lemma(shared->witness, lemmas))
        claim_witness_excluded(shared, "a shared lemma");
    lemma_pool_add(&shared->lemmas, author, lemmas);
}

void claim_refutation(Shared *shared, uint32_t author, const Bound *assumptions, size_t count) {
    if (count == 0) {
        claim_witness_excluded(shared, "the end of the search");
        if (shared->solutions > 0) claim_bound(shared, shared->best_cost);
        shared->exhausted = true;
        return;
    }
    LemmaList negation = {0};
    lemmas_begin(&negation, author);
    for (size_t i = 0; i < count; i++) lemmas_extend(&negation, bound_negate(assumptions[i]));
    claim_lemmas(shared, author, &negation);
    lemmas_free(&negation);
}

void claim_stop(Shared *shared) {
    shared->halted = true;
}

void claim_failure(Shared *shared, SolveStatus status, const char *message, uint32_t origin) {
    assert(status == SOLVE_UNSUPPORTED || status == SOLVE_INTERNAL_ERROR);
    SolveResult *result = shared->result;
    shared->halted = true;
    if (result->status != SOLVE_UNKNOWN) return;
    result->status = status;
    result->origin = origin;
    result->message.count = 0;
    text_append(&result->message, message);
}

static bool must_keep_witness(const Shared *shared) {
    if (shared->optimizes) return shared->witness->cost < shared->best_cost;
    return shared->request->all_solutions ? !shared->has_listed_witness : shared->solutions == 0;
}

void claim_witness_excluded(Shared *shared, const char *what) {
    if (!shared->witness || !must_keep_witness(shared)) return;
    Text message = {0};
    text_append_format(&message, "%s excludes the witness, in the worker %s of thread %u", what,
                       shared->finder.worker, shared->finder.thread);
    claim_failure(shared, SOLVE_INTERNAL_ERROR, message.items, 0);
    VEC_FREE(&message);
}

void claims_pass_on(Shared *shared, const Listed *listed) {
    size_t variables = shared->stages->flattened->variables.count;
    assert((!shared->optimizes || listed->values.count == 0) && "a listing has no objective");
    BurstListener listener = shared->request->burst_listener;
    shared->has_listed_witness |= listed->has_witness;
    if (listed->values.count == 0) return;
    if (listener.hear) listener.hear(listener.context, true);
    for (size_t i = 0; i < listed->values.count && !shared_is_over(shared); i += variables) {
        memcpy(shared->incumbent, listed->values.items + i, variables * sizeof(Number));
        shared->best_cost = 0;
        report_incumbent(shared);
    }
    if (listener.hear) listener.hear(listener.context, false);
}

void claims_catch_up(Shared *shared, const Shared *other) {
    if (other->optimizes && other->best_cost < shared->best_cost) {
        memcpy(shared->incumbent, other->incumbent,
               shared->stages->flattened->variables.count * sizeof(Number));
        memcpy(shared->best, other->best, shared->model->variables.count * sizeof(Number));
        shared->is_best_whole = other->is_best_whole;
        shared->best_cost = other->best_cost;
        shared->solutions++;
    }
    claim_bound(shared, other->bound);
    shared->halted |= shared_is_over(other);
}

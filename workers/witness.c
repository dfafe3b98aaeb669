#include "workers/witness.h"

#include "model/check.h"
#include "workers/searcher.h"
#include "workers/target_phase.h"

enum { WORK_TO_PLACE = 50000000 };

static void assume_values(Searcher *searcher, const HintVec *values) {
    const Loader *loader = &searcher->loader;
    for (size_t i = 0; i < values->count; i++) {
        Hint hint = values->items[i];
        VEC_PUSH(&searcher->search.assumptions, loader_at_least(loader, hint.operand, hint.value));
        VEC_PUSH(&searcher->search.assumptions, loader_at_most(loader, hint.operand, hint.value));
    }
    searcher_target_hints(searcher, values->items, values->count);
}

// The assumption that failed goes, with all others on its side and those that fail at the root.
static void drop_failed_assumptions(Search *search) {
    BoundVec *assumptions = &search->assumptions;
    size_t kept = 0;
    for (size_t i = 0; i < assumptions->count; i++) {
        Bound bound = assumptions->items[i];
        if (!side_equals(bound.side, search->core.items[0].side) &&
            !engine_entails(&search->solver->engine, bound_negate(bound)))
            assumptions->items[kept++] = bound;
    }
    assumptions->count = kept;
}

static Outcome search_near(Searcher *searcher, const Number *solution, int64_t cost) {
    if (!searcher_restrict(searcher, view_at_most(searcher->cost, cost))) return OUTCOME_EXHAUSTED;
    HintVec values = {0};
    presolved_project(searcher->shared->presolved, solution, &values);
    assume_values(searcher, &values);
    VEC_FREE(&values);
    uint64_t end = searcher_work(searcher) + WORK_TO_PLACE;
    Outcome outcome = search_run(&searcher->search, WORK_TO_PLACE, NO_LIMIT);
    while (outcome == OUTCOME_REFUTED && searcher_work(searcher) < end) {
        drop_failed_assumptions(&searcher->search);
        outcome = search_run(&searcher->search, end - searcher_work(searcher), NO_LIMIT);
    }
    return outcome;
}

static void keep_placement(Witness *witness, const Searcher *searcher) {
    const Shared *shared = searcher->shared;
    witness->placed = NEW_ARRAY(Number, shared->model->variables.count);
    loader_read_solution(&searcher->loader, witness->placed);
    witness->cost = shared_cost_of(shared, witness->placed);
    const Engine *engine = &searcher->solver.engine;
    for (uint32_t code = 0; code < 2 * searcher->search.named_variables; code++) {
        bool is_handle = engine_is_handle(engine, (Literal){code});
        VEC_PUSH(&witness->lowers, is_handle ? INT64_MIN : engine_lower(engine, (Side){code}));
    }
}

// The search has a board of its own, so that the workers learn nothing from it.
static Outcome place(Witness *witness, const Shared *shared) {
    SolveRequest request = *shared->request;
    request.on_finding = NULL;
    SolveResult result = {0};
    Shared apart = *shared;
    apart.request = &request;
    apart.result = &result;
    apart.best_cost = INT64_MAX;
    apart.lemmas = (LemmaPool){0};
    Searcher searcher;
    Outcome outcome = OUTCOME_STOPPED;
    if (searcher_open(&searcher, &apart, 0))
        outcome = search_near(&searcher, request.witness, witness->cost);
    if (outcome == OUTCOME_SOLUTION) keep_placement(witness, &searcher);
    searcher_close(&searcher);
    lemma_pool_free(&apart.lemmas);
    VEC_FREE(&result.message);
    return apart.exhausted ? OUTCOME_EXHAUSTED : outcome;
}

static int64_t cost_under(const Model *model, size_t objective, const Number *solution) {
    if (model->strategy.objectives.count == 0) return 0;
    Objective goal = model->strategy.objectives.items[objective];
    if (model_is_float(model, goal.value)) return 0;
    return (goal.maximize ? -1 : 1) * operand_value(goal.value, solution);
}

Witness *witness_place(Shared *shared, size_t objective) {
    const Number *solution = shared->request->witness;
    if (!solution) return NULL;
    for (size_t i = 0; i < objective; i++) {
        if (cost_under(shared->original, i, solution) != cost_under(shared->model, i, shared->best))
            return NULL;
    }
    Witness *witness = NEW(Witness);
    witness->cost = cost_under(shared->original, objective, solution);
    if (place(witness, shared) == OUTCOME_EXHAUSTED) {
        shared_fail(shared, "presolve or propagation has lost the witness and all as good");
    } else if (!witness->placed && shared->result->message.count == 0) {
        text_append(&shared->result->message,
                    "the witness was not found again after presolve, so only claims are checked");
    }
    return witness;
}

void witness_free(Witness *witness) {
    if (!witness) return;
    memory_free(witness->placed);
    VEC_FREE(&witness->lowers);
    memory_free(witness);
}

static bool beats_bound(const Model *model, const Number *solution, const SolveResult *result) {
    if (!result->has_bound) return false;
    Objective objective = model->strategy.objectives.items[0];
    ObjectiveValue value = objective_value(model, objective, solution);
    return !model_is_float(model, objective.value) &&
           (objective.maximize ? value > result->bound : value < result->bound);
}

void witness_check_result(const Model *model, const SolveRequest *request, SolveResult *result) {
    if (!request->witness || result->status == SOLVE_INTERNAL_ERROR) return;
    assert(model_check(model, request->witness, NULL) && "the witness is a solution");
    if (result->status != SOLVE_UNSATISFIABLE && !beats_bound(model, request->witness, result))
        return;
    result->status = SOLVE_INTERNAL_ERROR;
    result->message.count = 0;
    text_append(&result->message, "the verdict excludes the witness");
}

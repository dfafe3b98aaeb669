#include "workers/witness.h"

#include "model/check.h"
#include "workers/searcher.h"
#include "workers/target_phase.h"

static void drop_assumptions_on(Search *search, Side side) {
    BoundVec *assumptions = &search->assumptions;
    size_t kept = 0;
    for (size_t i = 0; i < assumptions->count; i++) {
        if (!side_equals(assumptions->items[i].side, side))
            assumptions->items[kept++] = assumptions->items[i];
    }
    assumptions->count = kept;
}

static Outcome search_near(Searcher *searcher, const Number *solution) {
    HintVec values = {0};
    stages_project(searcher->shared->stages, solution, &values);
    searcher_target_hints(searcher, values.items, values.count);
    searcher_assume_hints(searcher, values.items, values.count);
    VEC_FREE(&values);
    uint64_t end = searcher_work(searcher) + PATIENT_WORK;
    Outcome outcome = OUTCOME_REFUTED;
    while (outcome == OUTCOME_REFUTED && searcher_work(searcher) < end) {
        outcome = search_run(&searcher->search, end - searcher_work(searcher), NO_LIMIT);
        if (outcome == OUTCOME_REFUTED)
            drop_assumptions_on(&searcher->search, searcher->search.core.items[0].side);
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

// The search makes its claims apart, so that the workers learn nothing from it. Returns false if it
// has proved that there is no solution as good as the witness.
static bool place(Witness *witness, const Shared *shared) {
    SolveRequest request = *shared->request;
    request.finding_listener = (FindingListener){0};
    SolveResult result = {0};
    Shared apart = *shared;
    apart.request = &request;
    apart.result = &result;
    apart.lemmas = (LemmaPool){0};
    apart.best_cost = witness->cost + 1;
    Searcher searcher = {0};
    Outcome outcome = OUTCOME_STOPPED;
    if (searcher_open(&searcher, &apart) && searcher_take_news(&searcher))
        outcome = search_near(&searcher, request.witness);
    if (outcome == OUTCOME_SOLUTION) keep_placement(witness, &searcher);
    searcher_close(&searcher);
    lemma_pool_free(&apart.lemmas);
    VEC_FREE(&result.message);
    return !apart.exhausted && outcome != OUTCOME_EXHAUSTED;
}

Witness *witness_place(Shared *shared) {
    const Stages *stages = shared->stages;
    const Number *solution = shared->request->witness;
    for (size_t i = 0; solution && i < stages->objective; i++) {
        if (stages_cost(stages, STAGE_FLATTENED, i, solution) !=
            stages_cost(stages, STAGE_FLATTENED, i, shared->incumbent))
            solution = NULL;
    }
    if (!solution) return NULL;
    Witness *witness = NEW(Witness);
    witness->cost = stages_cost(stages, STAGE_FLATTENED, stages->objective, solution);
    if (!place(witness, shared)) {
        claim_failure(shared, SOLVE_INTERNAL_ERROR,
                      "presolve or propagation has lost the witness and all as good", 0);
    } else if (!witness->placed && shared->result->message.count == 0) {
        text_append(&shared->result->message,
                    "the witness was not found again after presolve, so only claims are checked");
    }
    return witness;
}

bool witness_is_repeated(const Shared *shared) {
    const Number *placed = shared->witness->placed;
    for (size_t i = 0; placed && i < shared->model->outputs.count; i++) {
        uint32_t output = operand_variable(shared->model->outputs.items[i]);
        if (shared->best[output].integer != placed[output].integer) return false;
    }
    return true;
}

bool witness_violates_lemma(const Witness *witness, const LemmaList *lemmas) {
    EngineWitness box = {.lowers = witness->lowers};
    for (size_t i = 0; i < lemmas->headers.count; i++) {
        Lemma lemma = lemmas->headers.items[i];
        uint32_t violated = 0;
        for (uint32_t k = 0; k < lemma.length; k++)
            violated += witness_violates(&box, lemma_members(lemmas, lemma)[k]);
        if (violated == lemma.length) return true;
    }
    return false;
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

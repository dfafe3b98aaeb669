#include "workers/shared.h"

#include <string.h>

#include "lcg/lemmas.h"
#include "model/check.h"
#include "sat/witness.h"
#include "workers/witness.h"

static bool passes_checker(Shared *shared) {
    Violation violation;
    if (model_check(shared->original, shared->restored, &violation)) return true;
    shared->halted = true;
    shared->result->status = SOLVE_INTERNAL_ERROR;
    shared->result->origin = violation.origin;
    violation_describe(shared->original, violation, shared->restored, &shared->result->message);
    return false;
}

static void announce(const Shared *shared, bool is_solution, int64_t cost) {
    const SolveRequest *request = shared->request;
    Finding finding = {is_solution, shared->finder, shared->objective.maximize ? -cost : cost};
    if (request->on_finding) request->on_finding(request->context, finding);
}

static bool repeats_witness(const Shared *shared, const Number *assignment) {
    const Model *model = shared->model;
    if (!shared->witness->placed) return true;
    for (size_t i = 0; i < model->outputs.count; i++) {
        uint32_t output = operand_variable(model->outputs.items[i]);
        if (assignment[output].integer != shared->witness->placed[output].integer) return false;
    }
    return true;
}

bool shared_offer(Shared *shared, const Number *assignment) {
    int64_t cost = shared_cost_of(shared, assignment);
    if (shared_is_over(shared) || (shared->optimizes && cost >= shared->best_cost)) return false;
    presolved_restore(shared->presolved, assignment, shared->restored);
    if (!passes_checker(shared)) return false;
    memcpy(shared->best, assignment, shared->model->variables.count * sizeof *assignment);
    shared->best_cost = cost;
    shared->solutions++;
    shared->has_listed_witness |= shared->witness && repeats_witness(shared, assignment);
    announce(shared, true, cost);
    const SolveRequest *request = shared->request;
    bool wants_more = request->on_solution(request->context, shared->restored);
    if (!wants_more || !(shared->optimizes || request->all_solutions)) shared->halted = true;
    shared_raise_bound(shared, shared->bound);
    return true;
}

void shared_raise_bound(Shared *shared, int64_t bound) {
    if (!shared->optimizes) return;
    if (bound > shared->best_cost) bound = shared->best_cost;
    if (shared->witness && bound > shared->witness->cost)
        shared_contradict(shared, "a bound on the objective");
    if (bound > shared->bound) {
        if (bound > -NEAR_THE_LIMIT && bound < INT64_MAX) announce(shared, false, bound);
        shared->bound = bound;
    }
    if (shared->bound == shared->best_cost) shared->exhausted = true;
}

void shared_refute(Shared *shared) {
    shared_contradict(shared, "the end of the search");
    shared->exhausted = true;
}

static bool excludes_witness(const Witness *witness, const Bound *lemma) {
    EngineWitness box = {.lowers = witness->lowers};
    for (size_t i = 1; i <= lemma_length(*lemma); i++) {
        if (!witness_violates(&box, lemma[i])) return false;
    }
    return true;
}

void shared_add_lemmas(Shared *shared, uint32_t author, BoundVec *lemmas) {
    for (size_t i = 0; shared->witness && i < lemmas->count;
         i += 1 + lemma_length(lemmas->items[i])) {
        if (excludes_witness(shared->witness, &lemmas->items[i]))
            shared_contradict(shared, "a shared lemma");
    }
    lemma_pool_add(&shared->lemmas, author, lemmas);
}

static bool must_keep_witness(const Shared *shared) {
    if (shared->optimizes) return shared->witness->cost < shared->best_cost;
    return shared->request->all_solutions ? !shared->has_listed_witness : shared->solutions == 0;
}

void shared_contradict(Shared *shared, const char *what) {
    if (!shared->witness || !must_keep_witness(shared)) return;
    Text message = {0};
    text_append_format(&message, "%s excludes the witness, in the worker %s of thread %u", what,
                       shared->finder.worker, shared->finder.thread);
    shared_fail(shared, message.items);
    VEC_FREE(&message);
}

void shared_fail(Shared *shared, const char *message) {
    if (shared->result->status == SOLVE_INTERNAL_ERROR) return;
    shared_refuse(shared, message, 0);
    shared->result->status = SOLVE_INTERNAL_ERROR;
}

void shared_refuse(Shared *shared, const char *message, uint32_t origin) {
    shared->halted = true;
    shared->result->status = SOLVE_UNSUPPORTED;
    shared->result->origin = origin;
    shared->result->message.count = 0;
    text_append(&shared->result->message, message);
}

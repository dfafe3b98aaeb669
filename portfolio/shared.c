#include "portfolio/shared.h"

#include <string.h>

#include "model/check.h"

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

bool shared_offer(Shared *shared, const Number *assignment) {
    int64_t cost = shared_cost_of(shared, assignment);
    if (shared_is_over(shared) || (shared->optimizes && cost >= shared->best_cost)) return false;
    presolved_restore(shared->presolved, assignment, shared->restored);
    if (!passes_checker(shared)) return false;
    memcpy(shared->best, assignment, shared->model->variables.count * sizeof *assignment);
    shared->best_cost = cost;
    shared->solutions++;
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
    if (bound > shared->bound) {
        if (bound > -NEAR_THE_LIMIT && bound < INT64_MAX) announce(shared, false, bound);
        shared->bound = bound;
    }
    if (shared->bound == shared->best_cost) shared->exhausted = true;
}

void shared_refuse(Shared *shared, const char *message, uint32_t origin) {
    shared->halted = true;
    shared->result->status = SOLVE_UNSUPPORTED;
    shared->result->origin = origin;
    text_append(&shared->result->message, message);
}

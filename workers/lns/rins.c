#include "workers/lns/rins.h"

#include <math.h>

static const double AGREEMENT = 1e-4;

void assume_where_relaxation_agrees(Searcher *searcher, Relaxation *relaxation, double freed) {
    const Shared *shared = searcher->shared;
    Solver *solver = &searcher->solver;
    BoundVec *assumptions = &searcher->search.assumptions;
    solver_count_work(solver, shared->model->variables.count);
    for (uint32_t variable = 1; variable < shared->model->variables.count; variable++) {
        Operand operand = operand_of(variable);
        if (shared->model->variables.items[variable].introduced ||
            model_is_float(shared->model, operand) ||
            variable == operand_variable(shared->objective.value))
            continue;
        int64_t value = shared->best[variable].integer;
        View view = loader_view(&searcher->loader, operand);
        bool is_open = view_lower(solver, view) <= value && value <= view_upper(solver, view);
        bool agrees = fabs(relaxation_value(relaxation, view) - (double)value) < AGREEMENT;
        if (!is_open || !agrees || random_fraction(&searcher->search.plan.random) < freed) continue;
        if (view_lower(solver, view) < value) VEC_PUSH(assumptions, view_at_least(view, value));
        if (view_upper(solver, view) > value) VEC_PUSH(assumptions, view_at_most(view, value));
    }
}

// Posting a cumulative constraint.
#include "model/arguments.h"
#include "propagators/scheduling/tasks.h"

enum { FEWEST_TASKS_FOR_TTEF = 3, MOST_TASKS_FOR_TTEF = 200 };

static void forbid_negative(Solver *solver, View view) {
    tighten_lower(solver, view, 0, CAUSE_FACT);
}

// A task that runs at all needs its demand, wherever it is.
static void refuse_oversized(Solver *solver, Task task, View capacity) {
    int64_t most = view_upper(solver, capacity);
    if (view_upper(solver, task.demand) <= most) return;
    SOLVER_CLAUSE(solver, literal_negate(task.presence), solver_at_most(solver, task.duration, 0),
                  solver_at_most(solver, task.demand, most));
}

void post_cumulative(Loader *loader, const Constraint *constraint) {
    CumulativeArguments cumulative = cumulative_arguments(loader->model, constraint);
    Solver *solver = loader->solver;
    View capacity = loader_view(loader, cumulative.capacity);
    forbid_negative(solver, capacity);
    Task *tasks = ARENA_ARRAY(&solver->arena, Task, cumulative.starts.count);
    uint32_t count = 0;
    Wide total_demand = 0;
    for (uint32_t i = 0; i < cumulative.starts.count; i++) {
        Task task = {loader_view(loader, cumulative.starts.at[i]),
                     loader_view(loader, cumulative.durations.at[i]),
                     loader_view(loader, cumulative.demands.at[i]),
                     loader_literal(loader, cumulative.presences.at[i])};
        forbid_negative(solver, task.duration);
        forbid_negative(solver, task.demand);
        refuse_oversized(solver, task, capacity);
        if (view_upper(solver, task.duration) <= 0 || view_upper(solver, task.demand) <= 0)
            continue;
        if (literal_is_false(solver, task.presence)) continue;
        total_demand += view_upper(solver, task.demand);
        tasks[count++] = task;
    }
    if (total_demand <= view_lower(solver, capacity) || solver->engine.inconsistent) return;
    time_table_post(solver, tasks, count, capacity);
    bool suits_ttef = count >= FEWEST_TASKS_FOR_TTEF && count <= MOST_TASKS_FOR_TTEF;
    if (suits_ttef && solver->settings->energy_rule) ttef_post(solver, tasks, count, capacity);
}

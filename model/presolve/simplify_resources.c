// The rule for CUMULATIVE and DISJUNCTIVE: sizes are not negative, and tasks that are absent or
// take up nothing leave the constraint.
#include "model/presolve/simplify.h"
#include "model/structure/scheduling/task_set.h"

// Lists the tasks that stay in the scratch codes.
static void list_busy_tasks(Presolver *presolver, const TaskSet *tasks) {
    const Model *model = presolver->model;
    presolver->codes.count = 0;
    for (uint32_t task = 0; task < tasks->count; task++) {
        presolver_restrict(presolver, tasks->durations[task], 0, INTEGER_LIMIT);
        presolver_restrict(presolver, task_demand(tasks, task), 0, INTEGER_LIMIT);
        bool stays = tasks->strict ? !model_is_false(model, tasks->presences[task])
                                   : task_matters(model, tasks, task);
        if (stays) VEC_PUSH(&presolver->codes, task);
    }
}

static const Operand *of_busy_tasks(Presolver *presolver, const Operand *parts) {
    Operand *kept = ARENA_ARRAY(&presolver->arena, Operand, presolver->codes.count);
    for (size_t i = 0; i < presolver->codes.count; i++) kept[i] = parts[presolver->codes.items[i]];
    return kept;
}

void simplify_resource(Presolver *presolver, uint32_t index) {
    Model *model = presolver->model;
    Constraint constraint = *constraint_at(presolver, index);
    TaskSet tasks = task_set_of(model, &constraint);
    list_busy_tasks(presolver, &tasks);
    presolver_restrict(presolver, tasks.capacity, 0, INTEGER_LIMIT);
    bool is_empty = presolver->codes.count < (tasks.demands ? 1U : 2U);
    if (presolver->codes.count == tasks.count && !is_empty) return;
    presolver_remove(presolver, index);
    if (is_empty) return;
    tasks.starts = of_busy_tasks(presolver, tasks.starts);
    tasks.durations = of_busy_tasks(presolver, tasks.durations);
    tasks.presences = of_busy_tasks(presolver, tasks.presences);
    if (tasks.demands) tasks.demands = of_busy_tasks(presolver, tasks.demands);
    tasks.count = (uint32_t)presolver->codes.count;
    Constraint *added = task_set_add(model, constraint.kind, &tasks);
    constraint.first_argument = added->first_argument;
    *added = constraint;
}

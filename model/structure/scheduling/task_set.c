#include "model/structure/scheduling/task_set.h"

TaskSet task_set_of(const Model *model, const Constraint *constraint) {
    if (constraint->kind == KIND_CUMULATIVE) {
        CumulativeArguments cumulative = cumulative_arguments(model, constraint);
        return (TaskSet){.starts = cumulative.starts.at,
                         .durations = cumulative.durations.at,
                         .presences = cumulative.presences.at,
                         .demands = cumulative.starts.count > 0 ? cumulative.demands.at : NULL,
                         .capacity = cumulative.capacity,
                         .count = cumulative.starts.count};
    }
    DisjunctiveArguments disjunctive = disjunctive_arguments(model, constraint);
    return (TaskSet){.starts = disjunctive.starts.at,
                     .durations = disjunctive.durations.at,
                     .presences = disjunctive.presences.at,
                     .capacity = OPERAND_TRUE,
                     .count = disjunctive.starts.count,
                     .strict = disjunctive.strict != 0};
}

bool task_set_read(const Model *model, size_t constraint, TaskSet *tasks) {
    const Constraint *source = &model->constraints.items[constraint];
    if (!kind_has(source->kind, TRAIT_RESOURCE)) return false;
    *tasks = task_set_of(model, source);
    return true;
}

Constraint *task_set_add(Model *model, Kind kind, const TaskSet *tasks) {
    OperandSpan starts = {tasks->starts, tasks->count};
    OperandSpan durations = {tasks->durations, tasks->count};
    OperandSpan presences = {tasks->presences, tasks->count};
    if (kind == KIND_CUMULATIVE) {
        OperandSpan demands = {tasks->demands, tasks->count};
        model_add_cumulative(
            model, kind,
            (CumulativeArguments){starts, durations, demands, presences, tasks->capacity});
    } else {
        model_add_disjunctive(model, kind,
                              (DisjunctiveArguments){starts, durations, presences, tasks->strict});
    }
    return &VEC_LAST(&model->constraints);
}

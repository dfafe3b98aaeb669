// A CUMULATIVE or DISJUNCTIVE constraint, read in one way. The arrays lie in the model's pools.
#ifndef MODEL_STRUCTURE_SCHEDULING_TASK_SET_H
#define MODEL_STRUCTURE_SCHEDULING_TASK_SET_H

#include "model/model.h"

typedef struct {
    const Operand *starts, *durations, *presences;
    const Operand *demands; // null for a DISJUNCTIVE
    Operand capacity;
    uint32_t count;
    bool strict;
} TaskSet;

// Returns false for a constraint of another kind.
static inline bool task_set_read(const Model *model, size_t constraint, TaskSet *tasks) {
    const Constraint *source = &model->constraints.items[constraint];
    bool cumulative = source->kind == KIND_CUMULATIVE;
    if (!cumulative && source->kind != KIND_DISJUNCTIVE) return false;
    Argument arguments[MOST_ARGUMENTS];
    model_arguments(model, source, arguments);
    *tasks = (TaskSet){.starts = arguments[0].operands,
                       .durations = arguments[1].operands,
                       .presences = arguments[cumulative ? 3 : 2].operands,
                       .demands = cumulative ? arguments[2].operands : NULL,
                       .capacity = cumulative ? arguments[4].operand : OPERAND_TRUE,
                       .count = arguments[0].count,
                       .strict = !cumulative && arguments[3].integer != 0};
    return true;
}

static inline Operand task_demand(const TaskSet *tasks, uint32_t task) {
    return tasks->demands ? tasks->demands[task] : OPERAND_TRUE;
}

// Whether the task can take anything from the resource.
static inline bool task_matters(const Model *model, const TaskSet *tasks, uint32_t task) {
    return model_upper(model, tasks->presences[task]) > 0 &&
           model_upper(model, tasks->durations[task]) > 0 &&
           model_upper(model, task_demand(tasks, task)) > 0;
}

#endif

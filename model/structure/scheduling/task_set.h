// A CUMULATIVE or DISJUNCTIVE constraint, read in one way. The arrays lie in the model's pools.
#ifndef MODEL_STRUCTURE_SCHEDULING_TASK_SET_H
#define MODEL_STRUCTURE_SCHEDULING_TASK_SET_H

#include "model/arguments.h"

typedef struct {
    const Operand *starts, *durations, *presences;
    const Operand *demands; // null for a DISJUNCTIVE, and if there are no tasks
    Operand capacity;
    uint32_t count;
    bool strict;
} TaskSet;

TaskSet task_set_of(const Model *model, const Constraint *constraint);
// Returns false for a constraint of another kind.
bool task_set_read(const Model *model, size_t constraint, TaskSet *tasks);
// A DISJUNCTIVE leaves out the demands and the capacity.
Constraint *task_set_add(Model *model, Kind kind, const TaskSet *tasks);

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

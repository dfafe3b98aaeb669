// What a solution reaches on each goal of a goal_hierarchy.
#ifndef BATCH_HIERARCHY_H
#define BATCH_HIERARCHY_H

#include "batch/run.h"

typedef struct {
    SolveMethod method;
    Number value;
} GoalValue;

typedef VEC(GoalValue) Hierarchy;

// Positive if the first is better on the first goal where they differ. One with no values is the
// worse.
int hierarchy_compare(Hierarchy first, Hierarchy second);
// As [["min", 3], ["max", 5]].
void hierarchy_append_json(Text *json, Hierarchy hierarchy);
// False if the JSON has another form. A null pointer gives no values.
bool hierarchy_read(Hierarchy *hierarchy, const Json *json);

#endif

// Tasks, and the constraints on them.
#ifndef PROPAGATORS_TASKS_H
#define PROPAGATORS_TASKS_H

#include "lcg/box.h"
#include "lcg/reason.h"
#include "propagators/posters.h"

// The propagators reason with a task's shortest duration and its least demand.
typedef struct {
    View start, duration, demand;
    Literal presence;
} Task;

// Beyond any time at which a task can start or end.
#define END_OF_TIME (2 * INTEGER_LIMIT + 1)

Poster post_cumulative, post_disjunctive;

// At every time, present tasks demand at most the capacity. The tasks must outlast the solver's
// search, and no duration, demand or capacity may be negative.
void time_table_post(Solver *solver, const Task *tasks, uint32_t count, View capacity);
// No two present tasks of positive duration overlap; demands are not read. With `optional`, other
// constraints must enforce that too.
void machine_post(Solver *solver, const Task *tasks, uint32_t count, bool optional);

#endif

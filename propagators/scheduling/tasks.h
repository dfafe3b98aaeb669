// Tasks, and the constraints on them.
#ifndef PROPAGATORS_SCHEDULING_TASKS_H
#define PROPAGATORS_SCHEDULING_TASKS_H

#include "lcg/box.h"
#include "lcg/reason.h"
#include "propagators/load/posters.h"

// The propagators reason with a task's shortest duration and its least demand.
typedef struct {
    View start, duration, demand;
    Literal presence;
} Task;

// Beyond any time at which a task can start or end.
#define END_OF_TIME (2 * INTEGER_LIMIT + 1)

// Subscribes to whatever makes the tasks harder to place.
static inline void tasks_wake(Solver *solver, Propagator *propagator, const Task *tasks,
                              uint32_t count) {
    for (const Task *task = tasks; task != tasks + count; task++) {
        wake_on_bounds(solver, propagator, task->start, 0);
        wake_on_lower(solver, propagator, task->duration, 0);
        wake_on_lower(solver, propagator, task->demand, 0);
        wake_on_literal(solver, propagator, task->presence, 0);
    }
}

Poster post_cumulative, post_disjunctive;

// At every time, present tasks demand at most the capacity. The tasks must outlast the solver's
// search, and no duration, demand or capacity may be negative.
void time_table_post(Solver *solver, const Task *tasks, uint32_t count, View capacity);
// Adds reasoning on energy to a time table of the same tasks.
void ttef_post(Solver *solver, const Task *tasks, uint32_t count, View capacity);
// No two present tasks of positive duration overlap; demands are not read. With `optional`, other
// constraints must enforce that too. `orders` may be null; for each task and then each other, it
// has a literal that implies that the other ends before the task starts.
void disjunctive_post(Solver *solver, const Task *tasks, uint32_t count, const Literal *orders,
                      bool optional);

#endif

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

// The ends of a task's window on which a change bears.
enum { AT_EARLIEST = 1, AT_LATEST = 2, AT_BOTH_ENDS = 3, TAGS_PER_TASK };

// Subscribes to whatever makes the tasks harder to place. A tag is TAGS_PER_TASK times the task's
// position, plus the ends.
static inline void tasks_wake(Solver *solver, Propagator *propagator, const Task *tasks,
                              uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        uint32_t tag = TAGS_PER_TASK * i;
        wake_on_lower(solver, propagator, tasks[i].start, tag + AT_EARLIEST);
        wake_on_upper(solver, propagator, tasks[i].start, tag + AT_LATEST);
        wake_on_lower(solver, propagator, tasks[i].duration, tag + AT_BOTH_ENDS);
        wake_on_lower(solver, propagator, tasks[i].demand, tag + AT_BOTH_ENDS);
        wake_on_literal(solver, propagator, tasks[i].presence, tag + AT_BOTH_ENDS);
    }
}

// A larger disjunctive has its propagator alone, and no order literal for each pair.
enum { MOST_TASKS_IN_PAIRS = 150 };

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

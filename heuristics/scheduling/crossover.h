// Ways to make a new order and new modes from old ones. All keep the order true to the links, and
// none works out the starts.
#ifndef HEURISTICS_SCHEDULING_CROSSOVER_H
#define HEURISTICS_SCHEDULING_CROSSOVER_H

#include <stdint.h>

#include "heuristics/scheduling/activity_list.h"

typedef struct {
    const Schedule *schedule;
    Random random;
    uint32_t *ranks; // scratch, by activity
    uint64_t work;
} Crossover;

void crossover_init(Crossover *crossover, const Schedule *schedule, uint64_t seed);
void crossover_free(Crossover *crossover);

// Path relinking: swaps neighbours in the first parent's order, at random, until it is about half
// way to the second's.
void crossover_relink(Crossover *crossover, const ActivityList *const parents[2],
                      ActivityList *child);
// Two-point crossover (Hartmann, 1998): the middle of the order comes from the second parent.
void crossover_two_point(Crossover *crossover, const ActivityList *const parents[2],
                         ActivityList *child);
// Moves one activity to a random place between its predecessors and successors, and may change
// its mode.
void crossover_mutate(Crossover *crossover, ActivityList *list);

#endif

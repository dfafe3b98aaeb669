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
} Breeder;

void breeder_init(Breeder *breeder, const Schedule *schedule, uint64_t seed);
void breeder_free(Breeder *breeder);

// Path relinking: swaps neighbours in the first parent's order, at random, until it is about half
// way to the second's.
void breed_between(Breeder *breeder, const Agenda *const parents[2], Agenda *child);
// Two-point crossover (Hartmann, 1998): the middle of the order comes from the second parent.
void breed_by_splicing(Breeder *breeder, const Agenda *const parents[2], Agenda *child);
// Moves one activity to a random place between its predecessors and successors, and may change
// its mode.
void breed_mutation(Breeder *breeder, Agenda *agenda);

#endif

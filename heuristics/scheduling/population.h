// A pool of good agendas that are kept apart. A newcomer that lies close to a member competes with
// that member alone, so that one valley cannot take over the pool.
#ifndef HEURISTICS_SCHEDULING_POPULATION_H
#define HEURISTICS_SCHEDULING_POPULATION_H

#include <stdbool.h>
#include <stdint.h>

#include "heuristics/scheduling/activity_list.h"

typedef struct {
    VEC(Agenda) members;
    uint32_t size;   // when full
    int64_t spacing; // agendas closer than this are rivals
    uint64_t work;
} Population;

// Drops all members.
void population_reset(Population *population, uint32_t size);
void population_free(Population *population);

static inline bool population_is_full(const Population *population) {
    return population->members.count >= population->size;
}

// Copies the agenda in, if it earns a place.
void population_offer(Population *population, const Schedule *schedule, const Agenda *agenda);
// The mean distance between members that are next to each other in the pool.
int64_t population_spread(Population *population);
// Two different members. There must be two.
void population_pick_parents(const Population *population, Random *random,
                             const Agenda *parents[2]);

#endif

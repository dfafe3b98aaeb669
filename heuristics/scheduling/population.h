// A pool of good activity lists that are kept apart. A newcomer that lies close to a member
// competes with that member alone, so that one valley cannot take over the pool.
#ifndef HEURISTICS_SCHEDULING_POPULATION_H
#define HEURISTICS_SCHEDULING_POPULATION_H

#include <stdbool.h>
#include <stdint.h>

#include "heuristics/scheduling/activity_list.h"

typedef struct {
    VEC(ActivityList) members;
    uint32_t size;   // when full
    int64_t spacing; // activity lists closer than this are rivals
    uint64_t work;
} Population;

// Drops all members.
void population_reset(Population *population, uint32_t size);
void population_free(Population *population);

static inline bool population_is_full(const Population *population) {
    return population->members.count >= population->size;
}

// Copies the activity list in, if it earns a place.
void population_offer(Population *population, const Schedule *schedule, const ActivityList *list);
// The mean distance between members that are next to each other in the pool.
int64_t population_spread(Population *population);
// Two different members. There must be two.
void population_pick_parents(const Population *population, Random *random,
                             const ActivityList *parents[2]);

#endif

// Where and when each task runs in one schedule, which is a solution or an activity list.
#ifndef HEURISTICS_SCHEDULING_OCCUPANCY_H
#define HEURISTICS_SCHEDULING_OCCUPANCY_H

#include "base/adjacency.h"
#include "base/sort.h"
#include "heuristics/scheduling/activity_list.h"

// One task of one resource.
typedef struct {
    const Task *task;
    uint32_t resource;
    int64_t start, end;
    int64_t demand; // zero if it is absent
} Slot;

typedef struct {
    const Schedule *schedule;
    ActivityList list;      // its order is by start
    const Number *solution; // null if it was read from an activity list
    Slot *slots;
    uint32_t *first_slots;   // by resource, and one more
    IndexAdjacency slots_of; // by activity
    Keyed *sequence;         // each resource's slots by start, in the same stretch as in `slots`
    Arena arena;
} Occupancy;

void occupancy_init(Occupancy *occupancy, const Schedule *schedule);
void occupancy_free(Occupancy *occupancy);
// The solution must last as long as the occupancy is used.
void occupancy_read_solution(Occupancy *occupancy, const Number *solution);
// Reads the occupancy's own activity list, which the caller has filled in.
void occupancy_read_list(Occupancy *occupancy);

static inline uint32_t occupancy_size(const Occupancy *occupancy) {
    return occupancy->first_slots[occupancy->schedule->resource_count];
}

#endif

// Chooses the activities that a neighbourhood frees.
#ifndef HEURISTICS_LNS_FREE_ACTIVITIES_H
#define HEURISTICS_LNS_FREE_ACTIVITIES_H

#include "heuristics/scheduling/occupancy.h"

typedef enum {
    SELECT_WINDOW,    // all that start in a stretch of time
    SELECT_RESOURCES, // those on some resources, within a longer stretch
    SELECT_JOBS,      // groups joined by precedences
    SELECT_CRITICAL,  // chains of activities that hold up a costly one
    SELECT_RANDOM,
    SELECT_TOTAL,
} Selector;

typedef struct {
    const Occupancy *occupancy;
    Random *random;
    bool *freed;      // by activity; milestones always are
    IndexVec chosen;  // the others that are
    IndexVec movable; // all but milestones, by start
    uint32_t quota;
} Selection;

void selection_init(Selection *selection, const Occupancy *occupancy, Random *random);
void selection_free(Selection *selection);
// Frees about this fraction of the activities, and at least two if there are two.
void selection_make(Selection *selection, Selector selector, double fraction);

#endif

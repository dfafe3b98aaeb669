// Many schedules of a project have the same makespan, and a search that sees only that drifts among
// them. The overhang tells them apart: it is the use of resources that stands in the way of ending
// a little sooner, by activities that end too late for the chain of links that follows them.
#ifndef HEURISTICS_SCHEDULING_OVERHANG_H
#define HEURISTICS_SCHEDULING_OVERHANG_H

#include "heuristics/scheduling/activity_list.h"

typedef struct {
    int64_t tail; // the least time from its end to the makespan
    double bulk;  // its shares of all renewable resources, in its first mode
} Burden;

typedef struct {
    const Schedule *schedule;
    Burden *burdens; // by activity; null unless the goal is a project's makespan
    int64_t margin;  // how much sooner
} Overhang;

void overhang_init(Overhang *overhang, const Schedule *schedule);
void overhang_free(Overhang *overhang);
double overhang_of(const Overhang *overhang, const ActivityList *list);

#endif

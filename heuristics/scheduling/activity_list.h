// A candidate schedule: an order of the activities that respects every link, a mode for each, and
// the start times and cost that follow from those.
#ifndef HEURISTICS_SCHEDULING_ACTIVITY_LIST_H
#define HEURISTICS_SCHEDULING_ACTIVITY_LIST_H

#include <stdbool.h>
#include <stdint.h>

#include "base/random.h"
#include "model/structure/scheduling/schedule.h"

typedef struct {
    uint32_t count;
    uint32_t *order;
    uint32_t *modes;   // by activity
    int64_t *starts;   // by activity
    int64_t violation; // of deadlines, budgets and back links
    int64_t cost;
    double overhang; // it breaks ties: see overhang.h
} ActivityList;

// A new activity list has the activities in their own order, and is worse than any that has been
// evaluated.
void activity_list_init(ActivityList *list, const Schedule *schedule);
void activity_list_free(ActivityList *list);
void activity_list_copy(ActivityList *list, const ActivityList *source);
// What the starts and modes cost.
int64_t activity_list_cost(const ActivityList *list, const Schedule *schedule);

static inline bool activity_list_is_better(const ActivityList *list, const ActivityList *other) {
    if (list->violation != other->violation) return list->violation < other->violation;
    if (list->cost != other->cost) return list->cost < other->cost;
    return list->overhang < other->overhang;
}

static inline const Mode *activity_list_mode(const ActivityList *list, const Schedule *schedule,
                                             uint32_t activity) {
    return &schedule->activities[activity].modes[list->modes[activity]];
}

// How the work in an activity is judged.
typedef struct {
    double noise;        // the greatest error, as a fraction
    double bulk;         // the power of its share of a resource by which its duration is multiplied
    bool heeds_releases; // for a serial SGS that cannot go back to fill a gap
} Urgency;

// Puts first the activities with the most work after them.
void activity_list_order_by_urgency(ActivityList *list, const Schedule *schedule, Urgency urgency,
                                    Random *random);
// Takes the order, modes and starts of a solution of the model. The cost is left unknown.
void activity_list_read_solution(ActivityList *list, const Schedule *schedule,
                                 const Number *assignment);
// Appends the values that the list gives to the model's starts, modes and order literals. Of two
// for one operand, the later holds.
void activity_list_hints(const ActivityList *list, const Schedule *schedule, HintVec *hints);

#endif

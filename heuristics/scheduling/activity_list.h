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
} Agenda;

// A new agenda has the activities in their own order, and is worse than any that has been
// evaluated.
void agenda_init(Agenda *agenda, const Schedule *schedule);
void agenda_free(Agenda *agenda);
void agenda_copy(Agenda *agenda, const Agenda *source);
void agenda_forget_cost(Agenda *agenda);
// What the starts and modes cost.
int64_t agenda_cost(const Agenda *agenda, const Schedule *schedule);

static inline bool agenda_is_better(const Agenda *agenda, const Agenda *other) {
    if (agenda->violation != other->violation) return agenda->violation < other->violation;
    return agenda->cost < other->cost;
}

static inline const Mode *agenda_mode(const Agenda *agenda, const Schedule *schedule,
                                      uint32_t activity) {
    return &schedule->activities[activity].modes[agenda->modes[activity]];
}

// Orders the activities by rising key, as far as the links allow. It changes the keys.
void agenda_order_by(Agenda *agenda, const Schedule *schedule, int64_t *keys);
void agenda_order_by_starts(Agenda *agenda, const Schedule *schedule);

// How the work in an activity is judged.
typedef struct {
    double noise;        // the greatest error, as a fraction
    double bulk;         // the power of its share of a resource by which its duration is multiplied
    bool heeds_releases; // for a generator that cannot go back to fill a gap
} Urgency;

// Puts first the activities with the most work after them.
void agenda_order_by_urgency(Agenda *agenda, const Schedule *schedule, Urgency urgency,
                             Random *random);
// Takes the order, modes and starts of a solution of the model. The cost is left unknown.
void agenda_read_solution(Agenda *agenda, const Schedule *schedule, const Number *assignment);

#endif

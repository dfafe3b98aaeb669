// Serial schedule generation: each activity, in the activity list's order, starts as early as its
// links and the resources allow. On a machine with set-up times it follows all that were placed
// before it. Justification (Valls, Ballestin and Quintanilla, 2005) packs the result to the right
// and then to the left again, which often shortens it.
#ifndef HEURISTICS_SCHEDULING_SERIAL_SGS_H
#define HEURISTICS_SCHEDULING_SERIAL_SGS_H

#include <stdbool.h>
#include <stdint.h>

#include "base/sort.h"
#include "heuristics/scheduling/activity_list.h"
#include "heuristics/scheduling/calendar.h"
#include "heuristics/scheduling/overhang.h"
#include "heuristics/scheduling/profile.h"

typedef enum {
    KEEP_MODES,
    CHOOSE_MODES, // take the mode that ends first, of those that strain no budget further
} ModePolicy;

// The latest task on a machine with set-up times.
typedef struct {
    bool used;
    uint32_t task;
    int64_t end;
} LastTask;

typedef struct {
    const Schedule *schedule;
    Profile profile;
    Calendar calendar;
    Overhang overhang;
    uint32_t *first_row; // by activity: the row of its first mode in `demands`
    uint64_t *demands;
    Moment *ends;         // by activity
    LastTask *last_tasks; // by resource
    int64_t *spent;       // by resource, for budgets
    Keyed *items;         // these three are for sorting
    int64_t *keys;
    IndexVec tallies;
    bool has_setups, has_budgets, has_pins, has_overlaps;
    bool reversible; // justification makes sense
    uint64_t work;
} SerialSgs;

void sgs_init(SerialSgs *sgs, const Schedule *schedule);
void sgs_free(SerialSgs *sgs);
// Works out the activity list's starts, violation, cost and overhang.
void sgs_place(SerialSgs *sgs, ActivityList *list, ModePolicy policy);
// Justifies the activity list that was placed last, if the problem is reversible, and puts its
// order in step with its starts.
void sgs_justify(SerialSgs *sgs, ActivityList *list, ModePolicy policy);
// Changes modes at random until the budgets hold, or gives up.
void sgs_meet_budgets(SerialSgs *sgs, ActivityList *list, Random *random);

#endif

// Time-tabling for a cumulative resource (Schutt, Feydy, Stuckey and Wallace, "Explaining the
// cumulative propagator", 2011). A present task surely runs from its latest start to its earliest
// end; these compulsory parts add up to the profile, and no task may run where the profile leaves
// it no room. Each inference rests on a span of time, usually one point, over which the other
// tasks' compulsory parts are too high.
#ifndef PROPAGATORS_SCHEDULING_TIME_TABLE_H
#define PROPAGATORS_SCHEDULING_TIME_TABLE_H

#include "base/sort.h"
#include "propagators/scheduling/tasks.h"

// The profile has this height from `start` until the next step's start.
typedef struct {
    int64_t start, height;
} Step;

// A task's bounds when the profile was built.
typedef struct {
    int64_t earliest, latest, duration, demand;
    bool contributes;
} Snapshot;

typedef struct {
    Propagator base;
    const Task *tasks;
    uint32_t count;
    View capacity;
    Snapshot *snapshots;
    Keyed *rises, *falls; // the ends of the compulsory parts, kept in order from run to run
    Step *steps;
    uint32_t step_count;
    int64_t highest;
} TimeTable;

typedef enum {
    RULE_OVERLOAD,
    RULE_CAPACITY,
    RULE_LATER,
    RULE_EARLIER,
    RULE_ABSENT,
    RULE_DEMAND
} TimeTableRule;

// The numbers of a witness.
enum { WITNESS_RULE, WITNESS_TASK, WITNESS_FROM, WITNESS_TO, WITNESS_SIZE };

void time_table_explain(Reason *reason, const Propagator *propagator, uint32_t detail,
                        Bound needed);
bool time_table_check(const Box *box, const Propagator *propagator);

#endif

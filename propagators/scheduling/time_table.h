// Time-tabling for a cumulative resource (Schutt, Feydy, Stuckey and Wallace, "Explaining the
// cumulative propagator", 2011). A present task surely runs from its latest start to its earliest
// end; these compulsory parts add up to the profile, and no task may run where the profile leaves
// it no room. Each inference rests on a span of time, usually one point, over which the other
// tasks' compulsory parts are too high.
//
// A run looks only at the tasks that have changed, and at those that lie where the profile rose.
#ifndef PROPAGATORS_SCHEDULING_TIME_TABLE_H
#define PROPAGATORS_SCHEDULING_TIME_TABLE_H

#include "propagators/scheduling/compulsory_profile.h"

typedef struct {
    Propagator base;
    const Task *tasks;     // by falling demand
    int64_t *most_demands; // by task, as it was posted
    uint32_t count;
    View capacity;
    CompulsoryProfile profile;
    IndexVec touched; // the tasks to look at; between runs, those whose bounds have changed
    uint8_t *touches; // by task: the ends of its window to look at
    bool has_less_capacity;
    uint32_t *covering; // scratch for explanations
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

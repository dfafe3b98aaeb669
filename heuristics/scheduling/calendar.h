// The durations of activities that stretch, as a task does when it pauses over a break. They are
// asked of the model itself, start by start, and remembered.
#ifndef HEURISTICS_SCHEDULING_CALENDAR_H
#define HEURISTICS_SCHEDULING_CALENDAR_H

#include "base/pair_map.h"
#include "model/structure/scheduling/prober.h"
#include "model/structure/scheduling/schedule.h"

// A zeroed one is ready for use.
typedef struct {
    Prober prober;
    PairMap stretches; // from an activity and a start
    uint64_t work;
} Calendar;

void calendar_free(Calendar *calendar);
// How much longer than its shortest a stretching activity lasts if it starts at this time.
int64_t calendar_stretch(Calendar *calendar, const Schedule *schedule, uint32_t activity,
                         int64_t start);

#endif

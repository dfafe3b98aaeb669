// The space of a plant's timelines. A move removes a few whole jobs that are near each other in
// time, and puts each operation back into the first gap that takes it, in the way that ends
// soonest.
#ifndef HEURISTICS_REINSERTION_PLANTS_TIMELINE_SPACE_H
#define HEURISTICS_REINSERTION_PLANTS_TIMELINE_SPACE_H

#include "base/sort.h"
#include "heuristics/reinsertion/plants/timelines.h"
#include "heuristics/reinsertion/space.h"

// How and when an operation is done.
typedef struct {
    uint32_t way; // NO_ITEM if it is not booked
    int32_t time;
} Slot;

typedef struct {
    int64_t price;
    int32_t end;    // what it asks of the makespan
    int32_t finish; // the time of its last operation
} JobOutcome;

// What is known of a job before any is booked.
typedef struct {
    int32_t release, length, due; // the last two are of its last operation
    int64_t weight;               // its price for each unit after that
    bool is_early;                // it pays to wait
} JobTraits;

typedef struct {
    Space base;
    const Plant *plant;
    Timelines timelines;
    Slot *slots, *old_slots; // by operation
    JobOutcome *outcomes;
    JobTraits *traits;
    int32_t *lengths; // by way: from its point until what follows can begin
    int32_t *floors;  // by operation: a time that it is not to be before, in this move
    int64_t *spare;   // by budget
    int64_t price, finishes, makespan, target, excess;
    double usual_weight;
    uint32_t missing_count, overdrawn;

    IndexVec pending; // jobs
    uint32_t *stamps; // by job
    uint32_t stamp;
    double thrift; // what a unit of machine time is worth in this move, in units of a job's time
    uint32_t skip_percent;
    uint32_t delayed_job; // in this move it does not begin before this time
    int32_t delayed_until;
    KeyedVec keyed;
    Arena arena;
} TimelineSpace;

// Books all of the job's operations, or none.
bool job_insert(TimelineSpace *space, uint32_t job);
void job_remove(TimelineSpace *space, uint32_t job);
// Books them as the slots say.
void job_restore(TimelineSpace *space, uint32_t job, const Slot *slots);
void jobs_describe(TimelineSpace *space);

static inline bool job_is_booked(const TimelineSpace *space, uint32_t job) {
    return space->slots[space->plant->job_starts[job]].way != NO_ITEM;
}

#endif

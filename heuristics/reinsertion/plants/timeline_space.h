// The space of a plant's timelines. A move removes a few jobs that are near each other in time, or
// their later operations, and puts each operation back into the first gap that takes it, in the way
// that ends soonest. Some jobs are then put off as far as that is free, which leaves the early gaps
// to those that need them.
#ifndef HEURISTICS_REINSERTION_PLANTS_TIMELINE_SPACE_H
#define HEURISTICS_REINSERTION_PLANTS_TIMELINE_SPACE_H

#include "base/sort.h"
#include "heuristics/reinsertion/budgets.h"
#include "heuristics/reinsertion/plants/timelines.h"
#include "heuristics/reinsertion/space.h"

// How and when an operation is done.
typedef struct {
    uint32_t way; // NO_ITEM if it is not booked
    int32_t time;
} Slot;

typedef struct {
    int64_t price;
    int32_t end; // what it asks of the makespan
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
    int32_t *lengths;  // by way: from its point until what follows can begin
    int32_t *floors;   // by operation: a time that it is not to be before, in this move
    int32_t *ceilings; // by operation: a time that it is not to be after
    Budgets budgets;
    int64_t price, makespan, target, excess;
    double usual_weight;
    uint32_t missing_count;

    IndexVec pending; // jobs
    uint32_t *stamps; // by job
    uint32_t stamp;
    double thrift; // what a unit of machine time is worth in this move, in units of a job's time
    uint32_t skip_percent;
    uint32_t delayed_job; // in this move it does not begin before this time
    int32_t delayed_until;
    int32_t cut; // in this move, operations before this time stay
    KeyedVec keyed;
    Arena arena;
} TimelineSpace;

// Books the rest of the job's operations. If it cannot, it leaves none booked.
void job_insert(TimelineSpace *space, uint32_t job);
// Books its operations where these values have them, up to the first that does not fit there.
void job_resume(TimelineSpace *space, uint32_t job, const int64_t *earlier);
// Moves its operations as late as they can be at no cost.
void job_put_off(TimelineSpace *space, uint32_t job);
// Cancels its operations from the first at or after the time, and the last in any case.
void job_cut(TimelineSpace *space, uint32_t job, int32_t time);
// Cancels those that are not as the slots say. The second books those that are then lacking.
void job_withdraw(TimelineSpace *space, uint32_t job, const Slot *slots);
void job_restore(TimelineSpace *space, uint32_t job, const Slot *slots);

void jobs_describe(TimelineSpace *space);

static inline bool job_is_booked(const TimelineSpace *space, uint32_t job) {
    return space->slots[space->plant->job_starts[job + 1] - 1].way != NO_ITEM;
}

#endif

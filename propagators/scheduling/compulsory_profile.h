// The sum of the tasks' compulsory parts over time, kept up as they grow and as the search
// backtracks. Invariant: each part begins and ends at the start of a step, so the same tasks run
// throughout a step. Steps outlive the parts that made them, until there are too many.
#ifndef PROPAGATORS_SCHEDULING_COMPULSORY_PROFILE_H
#define PROPAGATORS_SCHEDULING_COMPULSORY_PROFILE_H

#include "propagators/scheduling/tasks.h"

// The profile has this height from `start` until the next step's start.
typedef struct {
    int64_t start, height;
} Step;

// All zero if the task has none.
typedef struct {
    int64_t from, to, demand;
} Part;

typedef struct {
    Part part; // as it was before
    uint32_t task;
} PartChange;

// The profile has risen only from `from` until `to`, and there to `peak` at most, which it has at
// the time `peak_time`.
typedef struct {
    int64_t from, to, peak, peak_time;
} Growth;

#define NO_GROWTH ((Growth){END_OF_TIME, -END_OF_TIME, 0, 0})

enum { REMEMBERED_TIMES = 256 };

typedef struct {
    const Task *tasks;
    uint32_t task_count;
    Part *parts;     // by task
    VEC(Step) steps; // the first starts before all times, and the last after them
    VEC(PartChange) changes;
    int64_t standing_changes;                 // backtracks
    bool is_stale;                            // the steps must be built afresh from the parts
    uint32_t recent_places[REMEMBERED_TIMES]; // among the steps, by the low bits of a time
} CompulsoryProfile;

// It must never move.
void compulsory_profile_init(CompulsoryProfile *profile, Solver *solver, const Task *tasks,
                             uint32_t count);
void compulsory_profile_free(CompulsoryProfile *profile);
// Takes back what the search has undone, and takes in the parts of the tasks that may have changed
// since. It stops early if the peak is above `capacity`; the search must then backtrack.
Growth compulsory_profile_update(CompulsoryProfile *profile, Solver *solver,
                                 const IndexVec *changed, int64_t capacity);
// As if all of it had just risen.
Growth compulsory_profile_whole(const CompulsoryProfile *profile);

// The same times are asked for again and again, so where each was found is remembered.
static inline Step *step_at(CompulsoryProfile *profile, int64_t time) {
    uint32_t *place = &profile->recent_places[(uint64_t)time % REMEMBERED_TIMES];
    Step *step = profile->steps.items + *place;
    if (LIKELY((step->start <= time) & (time < step[1].start))) return step;
    step = profile->steps.items;
    for (size_t count = profile->steps.count - 1; count > 1;) {
        size_t half = count / 2;
        step += step[half].start <= time ? half : 0;
        count -= half;
    }
    assert(step->start <= time && time < step[1].start && "the step holds the time");
    *place = (uint32_t)(step - profile->steps.items);
    return step;
}

static inline int64_t height_without(const Part *part, const Step *step) {
    bool inside = (part->from <= step->start) & (step->start < part->to);
    return step->height - (inside ? part->demand : 0);
}

#endif

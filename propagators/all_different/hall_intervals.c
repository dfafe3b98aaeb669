// The items are taken by rising upper bound, and each is placed on the first free value from its
// lower bound. A run of taken values that ends at the present upper bound is a full interval.
// Values are grouped in buckets, one from each lower bound to the next, so their number does not
// matter.
#include "propagators/all_different/hall_intervals.h"

#include <assert.h>
#include <string.h>

#include "base/sort.h"
#include "lcg/box.h"
#include "lcg/reason.h"
#include "lcg/taken.h"
#include "propagators/direction.h"

enum { WORK_PER_ITEM = 6 };
enum { WITNESS_ITEM, WITNESS_DIRECTION, WITNESS_FIRST, WITNESS_LAST, WITNESS_SIZE };

typedef struct {
    int64_t start, next_free;
    int64_t run_start; // of the taken values just before `next_free`
    uint32_t overflow; // a later bucket if this one is full, or else itself
} Bucket;

typedef struct {
    Propagator base;
    const View *items;
    uint32_t count;
    Keyed *by_lower[DIRECTIONS]; // nearly sorted from one run to the next
    Bucket *buckets;
    uint32_t *homes; // by item: the bucket that starts at its lower bound
    Range *full;     // disjoint, and rising
    uint32_t full_count;
    uint32_t *tallies; // scratch for explaining
} HallIntervals;

static void sort_by_bounds(const Solver *solver, HallIntervals *hall) {
    for (unsigned direction = 0; direction < DIRECTIONS; direction++) {
        Keyed *order = hall->by_lower[direction];
        for (uint32_t i = 0; i < hall->count; i++) {
            order[i].key = view_lower(solver, view_facing(hall->items[order[i].index], direction));
        }
        sort_keyed(order, hall->count);
    }
}

static void make_buckets(HallIntervals *hall, const Keyed *by_lower) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < hall->count; i++) {
        int64_t lower = by_lower[i].key;
        assert((i == 0 || by_lower[i - 1].key <= lower) && "the items are sorted");
        if (i == 0 || lower != by_lower[i - 1].key) {
            hall->buckets[count] = (Bucket){lower, lower, lower, count};
            count++;
        }
        hall->homes[by_lower[i].index] = count - 1;
    }
    hall->buckets[count].start = INT64_MAX;
    hall->full_count = 0;
}

// Takes the first free value from a bucket on, and returns the run of taken values that it joins.
static Range take_value(Bucket *buckets, uint32_t place) {
    while (buckets[place].overflow != place) {
        buckets[place].overflow = buckets[buckets[place].overflow].overflow;
        place = buckets[place].overflow;
    }
    Bucket *bucket = &buckets[place];
    if (++bucket->next_free < bucket[1].start)
        return (Range){bucket->run_start, bucket->next_free - 1};
    bucket->overflow = place + 1;
    Bucket *open = bucket + 1;
    while (open != &buckets[open->overflow]) open = &buckets[open->overflow];
    open->run_start = bucket->run_start;
    return (Range){open->run_start, open->next_free - 1};
}

// Where forward checking lets a bound lag, moving it here would undo the saving.
static bool is_worth_a_step(const Solver *solver, const HallIntervals *hall, View view,
                            int64_t last) {
    int64_t step = last + 1 - view_lower(solver, view);
    bool may_lag = hall->base.optional && taken_memberships(solver, view_variable(view));
    return step > (may_lag ? taken_greatest_lag(solver, view) : 0);
}

// Rule: an item whose lower bound lies in a full interval of other items goes past it.
static bool raise_lowers(Solver *solver, HallIntervals *hall, unsigned direction) {
    make_buckets(hall, hall->by_lower[direction]);
    for (uint32_t i = hall->count; i-- > 0;) {
        uint32_t item = hall->by_lower[!direction][i].index;
        int64_t upper = -hall->by_lower[!direction][i].key;
        View view = view_facing(hall->items[item], direction);
        int64_t lower = hall->buckets[hall->homes[item]].start;
        size_t place = int_set_range_reaching((IntSet){hall->full, hall->full_count}, lower);
        const Range *full = &hall->full[place];
        if (place < hall->full_count && full->lower <= lower &&
            is_worth_a_step(solver, hall, view, full->upper)) {
            int64_t witness[WITNESS_SIZE] = {item, direction, full->lower, full->upper};
            Cause cause = cause_of(&hall->base, solver_keep_witness(solver, witness, WITNESS_SIZE));
            if (!tighten_lower(solver, view, full->upper + 1, cause)) return false;
        }
        Range run = take_value(hall->buckets, hall->homes[item]);
        if (run.upper != upper) continue;
        while (hall->full_count > 0 && hall->full[hall->full_count - 1].lower >= run.lower) {
            hall->full_count--;
        }
        assert(run.upper - run.lower < hall->count && "a full interval has an item for each value");
        hall->full[hall->full_count++] = run;
    }
    return true;
}

static bool hall_propagate(Solver *solver, Propagator *propagator) {
    HallIntervals *hall = (HallIntervals *)propagator;
    solver_count_work(solver, (uint64_t)WORK_PER_ITEM * hall->count);
    sort_by_bounds(solver, hall);
    return raise_lowers(solver, hall, UPWARDS) && raise_lowers(solver, hall, DOWNWARDS);
}

static bool lay_within(const Reason *reason, View view, Range range) {
    return reason_lower(reason, view) >= range.lower && reason_upper(reason, view) <= range.upper;
}

// Moves the start of a full interval as far up as keeps it full and around the pushed item's bound.
static Range shortened(const Reason *reason, const HallIntervals *hall, uint32_t pushed,
                       unsigned direction, Range full) {
    assert(full.lower <= full.upper && full.upper - full.lower < hall->count &&
           "the tallies have room for the interval");
    memset(hall->tallies, 0, (size_t)(full.upper - full.lower + 1) * sizeof *hall->tallies);
    for (uint32_t i = 0; i < hall->count; i++) {
        View view = view_facing(hall->items[i], direction);
        if (i == pushed || !lay_within(reason, view, full)) continue;
        hall->tallies[reason_lower(reason, view) - full.lower]++;
    }
    int64_t latest = reason_lower(reason, view_facing(hall->items[pushed], direction));
    int64_t inside = 0;
    for (int64_t start = full.upper; start > full.lower; start--) {
        inside += hall->tallies[start - full.lower];
        if (start <= latest && inside > full.upper - start) return (Range){start, full.upper};
    }
    return full;
}

static void hall_explain(Reason *reason, const Propagator *propagator, uint32_t detail,
                         Bound needed) {
    (void)needed;
    const HallIntervals *hall = (const HallIntervals *)propagator;
    const int64_t *witness = solver_witness(reason->solver, detail);
    uint32_t pushed = (uint32_t)witness[WITNESS_ITEM];
    unsigned direction = (unsigned)witness[WITNESS_DIRECTION];
    Range full = {witness[WITNESS_FIRST], witness[WITNESS_LAST]};
    reason->work += 2 * (uint64_t)hall->count;
    full = shortened(reason, hall, pushed, direction, full);
    reason_add_at_least(reason, view_facing(hall->items[pushed], direction), full.lower);
    int64_t missing = full.upper - full.lower + 1;
    for (uint32_t i = 0; i < hall->count && missing > 0; i++) {
        View view = view_facing(hall->items[i], direction);
        if (i == pushed || !lay_within(reason, view, full)) continue;
        reason_add_at_least(reason, view, full.lower);
        reason_add_at_most(reason, view, full.upper);
        missing--;
    }
    assert(missing == 0 && "the interval was full");
}

// Looks for an interval that holds more items than values.
static bool hall_check(const Box *box, const Propagator *propagator) {
    const HallIntervals *hall = (const HallIntervals *)propagator;
    Keyed *by_upper = NEW_ARRAY(Keyed, hall->count);
    int64_t *lowers = NEW_ARRAY(int64_t, hall->count);
    for (uint32_t i = 0; i < hall->count; i++) {
        by_upper[i] = (Keyed){box_upper(box, hall->items[i]), i};
        lowers[i] = box_lower(box, hall->items[i]);
    }
    sort_keyed(by_upper, hall->count);
    bool is_crowded = false;
    for (uint32_t first = 0; first < hall->count && !is_crowded; first++) {
        int64_t inside = 0;
        for (uint32_t i = 0; i < hall->count; i++) {
            if (lowers[by_upper[i].index] < lowers[first]) continue;
            is_crowded |= ++inside > by_upper[i].key - lowers[first] + 1;
        }
    }
    memory_free(by_upper);
    memory_free(lowers);
    return is_crowded;
}

static const PropagatorType HALL_INTERVALS = {
    .name = "hall intervals",
    .priority = PRIORITY_MEDIUM,
    .propagate = hall_propagate,
    .explain = hall_explain,
    .check = hall_check,
};

Propagator *hall_intervals_post(Solver *solver, const View *items, uint32_t count) {
    HallIntervals *hall = solver_add_propagator(solver, &HALL_INTERVALS, sizeof *hall);
    Arena *arena = &solver->arena;
    hall->items = items;
    hall->count = count;
    hall->buckets = ARENA_ARRAY(arena, Bucket, count + 1);
    hall->homes = ARENA_ARRAY(arena, uint32_t, count);
    hall->full = ARENA_ARRAY(arena, Range, count);
    hall->tallies = ARENA_ARRAY(arena, uint32_t, count);
    for (unsigned direction = 0; direction < DIRECTIONS; direction++) {
        hall->by_lower[direction] = ARENA_ARRAY(arena, Keyed, count);
        for (uint32_t i = 0; i < count; i++) hall->by_lower[direction][i].index = i;
    }
    for (uint32_t i = 0; i < count; i++) wake_on_bounds(solver, &hall->base, items[i], i);
    return &hall->base;
}

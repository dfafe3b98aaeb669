#include "propagators/arithmetic/interval_function.h"

#include "lcg/box.h"
#include "lcg/reason.h"

// The six faces of the region: each view, then its negation. A face's number xor 1 is its opposite.
enum { LEFT = 0, RIGHT = 2, RESULT = 4, FACES = 6 };
enum { WORK_PER_IMAGE = 3, CHECKED_NEAR_A_LANDMARK = 12, MOST_RUNS_ON_A_LEVEL = 300 };

typedef struct {
    Propagator base;
    const Operation *operation;
    View faces[FACES];
    uint64_t epoch, runs; // since the level last changed
} IntervalFunction;

typedef struct {
    int64_t lowers[FACES];
} Region;

static Range range_at(const Region *region, unsigned face) {
    return (Range){region->lowers[face], -region->lowers[face + 1]};
}

static Range image_of(const IntervalFunction *function, const Region *region) {
    return function->operation->image(range_at(region, LEFT), range_at(region, RIGHT));
}

// Whether the region would hold no solution if one face were moved.
static bool is_barren(const IntervalFunction *function, Region region, unsigned face,
                      int64_t lower) {
    region.lowers[face] = lower;
    Range image = image_of(function, &region);
    Range result = range_at(&region, RESULT);
    return image.lower > result.upper || image.upper < result.lower;
}

// The region is barren as it is. Moves one face outwards, as far towards `limit` as keeps it so.
static uint64_t widen(const IntervalFunction *function, Region *region, unsigned face,
                      int64_t limit) {
    int64_t *lower = &region->lowers[face];
    uint64_t images = 0;
    for (int64_t step = 1; *lower > limit; images++) {
        step = least(step, (*lower - limit + 1) / 2);
        if (is_barren(function, *region, face, *lower - step)) {
            *lower -= step;
            step *= 2;
        } else {
            limit = *lower - step + 1;
        }
    }
    return images;
}

static Region present_region(const Solver *solver, const IntervalFunction *function) {
    Region region;
    for (unsigned face = 0; face < FACES; face++) {
        region.lowers[face] = view_lower(solver, function->faces[face]);
    }
    return region;
}

static bool shave(Solver *solver, const IntervalFunction *function, unsigned face) {
    Region region = present_region(solver, function);
    unsigned opposite = face ^ 1U;
    if (!is_barren(function, region, opposite, -region.lowers[face])) return true;
    int64_t limit = region.lowers[opposite];
    region.lowers[opposite] = -region.lowers[face];
    solver_count_work(solver, WORK_PER_IMAGE * widen(function, &region, opposite, limit));
    return tighten_lower(solver, function->faces[face], 1 - region.lowers[opposite],
                         cause_of(&function->base, face));
}

// Bounds may creep through a wide domain, as they do in search of a divisor. A decision may end
// that at once, so the rest is left to the search.
static bool is_creeping(const Solver *solver, IntervalFunction *function) {
    function->runs = function->epoch == solver->epoch ? function->runs + 1 : 0;
    function->epoch = solver->epoch;
    return function->runs > MOST_RUNS_ON_A_LEVEL &&
           !(view_is_fixed(solver, function->faces[LEFT]) &&
             view_is_fixed(solver, function->faces[RIGHT]));
}

static bool function_propagate(Solver *solver, Propagator *propagator) {
    IntervalFunction *function = (IntervalFunction *)propagator;
    if (is_creeping(solver, function)) return true;
    solver_count_work(solver, (uint64_t)WORK_PER_IMAGE * FACES);
    Region region = present_region(solver, function);
    Range image = image_of(function, &region);
    View result = function->faces[RESULT];
    if (!tighten_lower(solver, result, image.lower, cause_of(propagator, RESULT)) ||
        !tighten_upper(solver, result, image.upper, cause_of(propagator, RESULT + 1))) {
        return false;
    }
    if (view_lower(solver, result) == image.lower && view_upper(solver, result) == image.upper) {
        return true;
    }
    for (unsigned face = LEFT; face < RESULT; face++) {
        if (!shave(solver, function, face)) return false;
    }
    return true;
}

static void function_explain(Reason *reason, const Propagator *propagator, uint32_t raised,
                             Bound needed) {
    const IntervalFunction *function = (const IntervalFunction *)propagator;
    const View *faces = function->faces;
    unsigned denied = raised ^ 1U;
    Region region;
    for (unsigned face = 0; face < FACES; face++) {
        region.lowers[face] = reason_lower(reason, faces[face]);
    }
    region.lowers[denied] = 1 - view_lower_in(faces[raised], needed);
    for (unsigned face = 0; face < FACES; face++) {
        int64_t free_lower = reason_free_lower(reason, faces[face]);
        if (face == denied || free_lower >= region.lowers[face]) continue;
        if (is_barren(function, region, face, free_lower)) region.lowers[face] = free_lower;
    }
    for (unsigned face = FACES; face-- > 0;) {
        if (face == denied) continue;
        widen(function, &region, face, reason_free_lower(reason, faces[face]));
        reason_add_at_least(reason, faces[face], region.lowers[face]);
    }
}

// Steps through a range, but skips what is far from both ends and from zero.
static int64_t next_to_check(int64_t lower, int64_t upper, int64_t value) {
    int64_t near = CHECKED_NEAR_A_LANDMARK;
    if (value < lower + near || value >= upper - near || magnitude(value) <= near) return value + 1;
    return value < 0 ? least(-near, upper - near) : upper - near;
}

// Tries every pair in a small box, and in a large one those where the operations have extremes.
static bool function_check(const Box *box, const Propagator *propagator) {
    const IntervalFunction *function = (const IntervalFunction *)propagator;
    Range ranges[FACES];
    for (unsigned face = 0; face < FACES; face += 2) {
        View view = function->faces[face];
        ranges[face] = (Range){box_lower(box, view), box_upper(box, view)};
    }
    Range left = ranges[LEFT];
    Range right = ranges[RIGHT];
    for (int64_t x = left.lower; x <= left.upper; x = next_to_check(left.lower, left.upper, x)) {
        int64_t y = right.lower;
        for (; y <= right.upper; y = next_to_check(right.lower, right.upper, y)) {
            int64_t result = 0;
            if (!function->operation->apply(x, y, &result)) continue;
            if (ranges[RESULT].lower <= result && result <= ranges[RESULT].upper) return false;
        }
    }
    return true;
}

static const PropagatorType INTERVAL_FUNCTION = {
    .name = "interval function",
    .priority = PRIORITY_CHEAP,
    .propagate = function_propagate,
    .explain = function_explain,
    .check = function_check,
};

void interval_function_post(Solver *solver, const Operation *operation, View left, View right,
                            View result) {
    IntervalFunction *function =
        solver_add_propagator(solver, &INTERVAL_FUNCTION, sizeof *function);
    function->operation = operation;
    function->faces[LEFT] = left;
    function->faces[RIGHT] = right;
    function->faces[RESULT] = result;
    for (unsigned face = 0; face < FACES; face += 2) {
        function->faces[face + 1] = view_negate(function->faces[face]);
        wake_on_bounds(solver, &function->base, function->faces[face], 0);
    }
}

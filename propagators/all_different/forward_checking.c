#include "propagators/all_different/forward_checking.h"

#include <assert.h>

#include "base/sort.h"
#include "lcg/box.h"
#include "lcg/reason.h"
#include "lcg/taken.h"
#include "lcg/values.h"
#include "propagators/direction.h"
#include "propagators/worklist.h"

enum { WIDEST_SPAN_PER_ITEM = 256 };

typedef struct {
    Propagator base;
    TakenValues taken;
    uint32_t count;
    IntSet may_repeat;
    Worklist moved;   // items with a new bound
    uint32_t *takers; // scratch: the items that took a value in this run
    uint32_t taker_count;
} ForwardChecking;

static bool notify(Solver *solver, Propagator *propagator, uint32_t item, const Event *event) {
    (void)event;
    ForwardChecking *checking = (ForwardChecking *)propagator;
    View view = checking->taken.items[item];
    if (!view_is_fixed(solver, view) &&
        !taken_contains(&checking->taken, view_lower(solver, view)) &&
        !taken_contains(&checking->taken, view_upper(solver, view)))
        return false;
    worklist_add(&checking->moved, item);
    return true;
}

static void add_owner(Reason *reason, const TakenValues *taken, int64_t value) {
    assert(taken_contains(taken, value) && "only a value that is taken has an owner");
    reason_add_equals(reason, taken->items[taken_owner(taken, value)], value);
}

// Rule: no two items take one value.
static bool take_value(Solver *solver, ForwardChecking *checking, uint32_t item) {
    TakenValues *taken = &checking->taken;
    int64_t value = view_lower(solver, taken->items[item]);
    if (!taken_contains(taken, value)) {
        if (int_set_contains(checking->may_repeat, value)) return true;
        taken_add(solver, taken, item);
        checking->takers[checking->taker_count++] = item;
    }
    if (taken_owner(taken, value) == item) return true;
    Reason *reason = reason_begin(solver);
    add_owner(reason, taken, value);
    reason_add_equals(reason, taken->items[item], value);
    return solver_fail(solver, reason_end(solver, &checking->base));
}

static int64_t value_facing(int64_t value, unsigned direction) {
    return direction == UPWARDS ? value : -value;
}

// A detail is a step of an item's bound, or else the owner of a value whose literal is false.
enum { DETAIL_OWNER = DIRECTIONS, DETAIL_TOTAL };

// Rule: a bound moves past the values that are taken. It waits for the item's turn if that is
// fixed.
static bool step_over(Solver *solver, const ForwardChecking *checking, uint32_t item) {
    for (unsigned direction = 0; direction < DIRECTIONS; direction++) {
        View view = view_facing(checking->taken.items[item], direction);
        int64_t lower = view_lower(solver, view);
        int64_t upper = view_upper(solver, view);
        if (lower == upper) return true;
        int64_t free = lower;
        while (free <= upper && taken_contains(&checking->taken, value_facing(free, direction)))
            free++;
        if (free == lower) continue;
        solver_count_work(solver, (uint64_t)(free - lower) / 2);
        Cause cause = cause_of(&checking->base, item * DETAIL_TOTAL + direction);
        if (!tighten_lower(solver, view, free, cause)) return false;
    }
    return true;
}

static bool may_lag(const Solver *solver, const TakenValues *taken, View item, unsigned direction) {
    View view = view_facing(item, direction);
    int64_t lower = view_lower(solver, view);
    if (!taken_contains(taken, value_facing(lower, direction))) return true;
    return taken_has_holes(solver, item) &&
           view_contains(solver, view, lower + taken_greatest_lag(solver, view));
}

// For an item that nothing else has touched.
static bool step_over_if_far(Solver *solver, const ForwardChecking *checking, uint32_t item) {
    const TakenValues *taken = &checking->taken;
    View view = taken->items[item];
    return (may_lag(solver, taken, view, UPWARDS) && may_lag(solver, taken, view, DOWNWARDS)) ||
           step_over(solver, checking, item);
}

// Rule: an open item's literal for a value that has been taken is false.
static bool deny_literals(Solver *solver, const ForwardChecking *checking, View view) {
    const EqualityVec *equalities = values_equalities(solver, view_variable(view));
    if (!equalities || equalities->count == 0) return true;
    solver_count_work(solver, checking->taker_count);
    for (uint32_t i = 0; i < checking->taker_count; i++) {
        uint32_t owner = checking->takers[i];
        int64_t value = view_lower(solver, checking->taken.items[owner]);
        Literal equals;
        Cause cause = cause_of(&checking->base, owner * DETAIL_TOTAL + DETAIL_OWNER);
        if (solver_find_equals(solver, view, value, &equals) &&
            !tighten_literal(solver, literal_negate(equals), cause))
            return false;
    }
    return true;
}

static bool propagate(Solver *solver, Propagator *propagator) {
    ForwardChecking *checking = (ForwardChecking *)propagator;
    const View *items = checking->taken.items;
    checking->taker_count = 0;
    for (uint32_t i = 0; i < checking->moved.count; i++) {
        uint32_t item = checking->moved.items[i];
        if (view_is_fixed(solver, items[item]) && !take_value(solver, checking, item)) return false;
    }
    while (checking->moved.count > 0) {
        if (!step_over(solver, checking, worklist_take(&checking->moved))) return false;
    }
    if (checking->taker_count == 0) return true;
    solver_count_work(solver, 2 * (uint64_t)checking->count);
    for (uint32_t item = 0; item < checking->count; item++) {
        if (view_is_fixed(solver, items[item])) continue;
        if (!deny_literals(solver, checking, items[item]) ||
            !step_over_if_far(solver, checking, item))
            return false;
    }
    taken_tell_followers(solver, &checking->taken);
    return true;
}

static void explain(Reason *reason, const Propagator *propagator, uint32_t detail, Bound needed) {
    const TakenValues *taken = &((const ForwardChecking *)propagator)->taken;
    View item = taken->items[detail / DETAIL_TOTAL];
    unsigned direction = detail % DETAIL_TOTAL;
    if (direction == DETAIL_OWNER) {
        add_owner(reason, taken, reason_lower(reason, item));
        return;
    }
    View view = view_facing(item, direction);
    int64_t lower = reason_lower(reason, view);
    reason_add_at_least(reason, view, lower);
    for (int64_t value = lower; value < view_lower_in(view, needed); value++) {
        if (view_was_allowed(reason->solver, view, value))
            add_owner(reason, taken, value_facing(value, direction));
    }
}

static bool has_no_other_value(const Box *box, View view, const Int64Vec *fixed) {
    size_t place = 0;
    int64_t upper = box_upper(box, view);
    for (int64_t value = box_lower(box, view); value <= upper; value++) {
        while (place < fixed->count && fixed->items[place] < value) place++;
        bool is_taken = place < fixed->count && fixed->items[place] == value;
        if (!is_taken && box_contains(box, view, value)) return false;
    }
    return true;
}

// Looks for two fixed items with one value, or an open one with none but those of the fixed.
static bool check(const Box *box, const Propagator *propagator) {
    const ForwardChecking *checking = (const ForwardChecking *)propagator;
    const View *items = checking->taken.items;
    Int64Vec fixed = {0};
    for (uint32_t item = 0; item < checking->count; item++) {
        int64_t lower = box_lower(box, items[item]);
        if (box_is_fixed(box, items[item]) && !int_set_contains(checking->may_repeat, lower))
            VEC_PUSH(&fixed, lower);
    }
    bool is_broken = sort_distinct_integers(fixed.items, fixed.count) < fixed.count;
    for (uint32_t item = 0; item < checking->count && !is_broken; item++)
        is_broken = !box_is_fixed(box, items[item]) && has_no_other_value(box, items[item], &fixed);
    VEC_FREE(&fixed);
    return is_broken;
}

static void destroy(Propagator *propagator) {
    VEC_FREE(&((ForwardChecking *)propagator)->taken.followers);
}

static const PropagatorType FORWARD_CHECKING = {
    .name = "forward checking",
    .priority = PRIORITY_FIRST,
    .propagate = propagate,
    .explain = explain,
    .check = check,
    .notify = notify,
    .destroy = destroy,
};

static Range span_of(const Solver *solver, const View *items, uint32_t count) {
    Range span = {view_lower(solver, items[0]), view_upper(solver, items[0])};
    for (uint32_t i = 1; i < count; i++) {
        span.lower = least(span.lower, view_lower(solver, items[i]));
        span.upper = greatest(span.upper, view_upper(solver, items[i]));
    }
    return span;
}

bool forward_checking_suits(const Solver *solver, const View *items, uint32_t count) {
    if (count == 0) return false;
    Range span = span_of(solver, items, count);
    return span.upper - span.lower < WIDEST_SPAN_PER_ITEM * (int64_t)count;
}

void forward_checking_post(Solver *solver, const View *items, uint32_t count, IntSet may_repeat) {
    assert(forward_checking_suits(solver, items, count));
    ForwardChecking *checking = solver_add_propagator(solver, &FORWARD_CHECKING, sizeof *checking);
    taken_init(solver, &checking->taken, &checking->base, items, count,
               span_of(solver, items, count));
    checking->count = count;
    checking->may_repeat = may_repeat;
    checking->moved = worklist_new(solver, count);
    checking->takers = ARENA_ARRAY(&solver->arena, uint32_t, count);
    for (uint32_t item = 0; item < count; item++) {
        worklist_add(&checking->moved, item);
        wake_on_bounds(solver, &checking->base, items[item], item);
    }
}

// Bounds consistency for result = max(items). A minimum is the maximum of the negated views, and
// |x| is max(x, -x). That no item exceeds the result is left to the difference graph; this file
// sees to it that some item reaches it.
//
// Two items are watched: the leader reaches the result's upper bound, and the runner-up, another
// one, reaches its lower bound. While both do, nothing follows, and no other item is looked at.
#include "propagators/arithmetic/maximum.h"

#include <assert.h>

#include "base/sort.h"
#include "lcg/box.h"
#include "lcg/reason.h"
#include "model/arguments.h"
#include "propagators/by_value.h"
#include "propagators/linear/linear.h"
#include "propagators/load/globals.h"

enum { WIDEST_SPAN_FOR_CLAUSES = 2 };

typedef struct {
    Propagator base;
    View result;
    const View *items;
    uint32_t count;            // at least two; as a detail or a tag it stands for the result
    int64_t leader, runner_up; // restored on backtracking
} Maximum;

static bool reaches(const Solver *solver, const Maximum *maximum, int64_t item, int64_t value) {
    return view_upper(solver, maximum->items[item]) >= value;
}

static bool is_at_rest(const Solver *solver, const Maximum *maximum) {
    int64_t lower = view_lower(solver, maximum->result);
    return reaches(solver, maximum, maximum->leader, view_upper(solver, maximum->result)) &&
           (reaches(solver, maximum, maximum->runner_up, lower) ||
            view_lower(solver, maximum->items[maximum->leader]) >= lower);
}

static bool maximum_notify(Solver *solver, Propagator *propagator, uint32_t tag,
                           const Event *event) {
    (void)event;
    const Maximum *maximum = (const Maximum *)propagator;
    bool matters = tag == maximum->count || tag == maximum->leader || tag == maximum->runner_up;
    return matters && !is_at_rest(solver, maximum);
}

static void watch_the_two_highest(Solver *solver, Maximum *maximum) {
    int64_t ceiling = view_upper(solver, maximum->result);
    Keyed leader = {INT64_MIN, 0};
    Keyed runner_up = leader;
    uint32_t i = 0;
    for (; i < maximum->count && runner_up.key < ceiling; i++) {
        Keyed item = {view_upper(solver, maximum->items[i]), i};
        if (item.key <= runner_up.key) continue;
        runner_up = item.key > leader.key ? leader : item;
        if (item.key > leader.key) leader = item;
    }
    assert(leader.index != runner_up.index && leader.key >= runner_up.key &&
           "two different items are watched");
    solver_count_work(solver, i);
    solver_set(solver, &maximum->leader, leader.index);
    solver_set(solver, &maximum->runner_up, runner_up.index);
}

// Rules: the result is at most the highest upper bound, and if only one item can reach the
// result, it does.
static bool maximum_propagate(Solver *solver, Propagator *propagator) {
    Maximum *maximum = (Maximum *)propagator;
    if (is_at_rest(solver, maximum)) return true;
    watch_the_two_highest(solver, maximum);
    View leader = maximum->items[maximum->leader];
    int64_t lower = view_lower(solver, maximum->result);
    bool is_alone = !reaches(solver, maximum, maximum->runner_up, lower);
    Cause by_all = cause_of(propagator, maximum->count);
    if (!tighten_upper(solver, maximum->result, view_upper(solver, leader), by_all)) return false;
    Cause by_others = cause_of(propagator, (uint32_t)maximum->leader);
    return !is_alone || tighten_lower(solver, leader, lower, by_others);
}

static void add_ceiling(Reason *reason, const Maximum *maximum, uint32_t skipped, int64_t ceiling) {
    for (uint32_t i = 0; i < maximum->count; i++) {
        if (i != skipped) reason_add_at_most(reason, maximum->items[i], ceiling);
    }
}

static void maximum_explain(Reason *reason, const Propagator *propagator, uint32_t detail,
                            Bound needed) {
    const Maximum *maximum = (const Maximum *)propagator;
    if (detail == maximum->count) {
        add_ceiling(reason, maximum, detail, view_upper_in(maximum->result, needed));
        return;
    }
    int64_t level = greatest(view_lower_in(maximum->items[detail], needed),
                             reason_free_lower(reason, maximum->result));
    for (uint32_t i = 0; i < maximum->count; i++) {
        if (i != detail) level = greatest(level, reason_upper(reason, maximum->items[i]) + 1);
    }
    reason_add_at_least(reason, maximum->result, level);
    add_ceiling(reason, maximum, detail, level - 1);
}

static bool maximum_check(const Box *box, const Propagator *propagator) {
    const Maximum *maximum = (const Maximum *)propagator;
    for (uint32_t i = 0; i < maximum->count; i++) {
        if (box_upper(box, maximum->items[i]) >= box_lower(box, maximum->result)) return false;
    }
    return true;
}

static const PropagatorType MAXIMUM = {
    .name = "maximum",
    .priority = PRIORITY_CHEAP,
    .propagate = maximum_propagate,
    .explain = maximum_explain,
    .check = maximum_check,
    .notify = maximum_notify,
};

static void add_propagator(Solver *solver, const View *items, uint32_t count, View result) {
    assert(count >= 2 && "there is a leader and a runner-up");
    Maximum *maximum = solver_add_propagator(solver, &MAXIMUM, sizeof *maximum);
    maximum->result = result;
    maximum->items = items;
    maximum->count = count;
    maximum->runner_up = 1;
    wake_on_lower(solver, &maximum->base, result, count);
    for (uint32_t i = 0; i < count; i++) wake_on_upper(solver, &maximum->base, items[i], i);
}

// For each value of the result: if the result reaches it, so does an item.
static void add_clauses(Loader *loader, const View *items, uint32_t count, View result) {
    Solver *solver = loader->solver;
    Literal *clause = ARENA_ARRAY(&loader->scratch, Literal, count + 1);
    for (int64_t value = view_lower(solver, result); value <= view_upper(solver, result); value++) {
        for (uint32_t i = 0; i < count; i++) clause[i] = solver_at_least(solver, items[i], value);
        clause[count] = solver_at_most(solver, result, value - 1);
        solver_add_clause(solver, clause, count + 1);
    }
}

void maximum_post(Loader *loader, View *items, uint32_t count, View result) {
    Solver *solver = loader->solver;
    uint32_t contenders = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (view_upper(solver, items[i]) < view_lower(solver, result)) continue;
        linear_post_precedence(loader, LITERAL_TRUE, items[i], 0, result);
        items[contenders++] = items[i];
    }
    if (contenders == 0) {
        SOLVER_CLAUSE(solver, LITERAL_FALSE);
    } else if (contenders == 1) {
        linear_post_precedence(loader, LITERAL_TRUE, result, 0, items[0]);
    } else if (view_span(solver, result) <= WIDEST_SPAN_FOR_CLAUSES) {
        add_clauses(loader, items, contenders, result);
    } else {
        add_propagator(solver, items, contenders, result);
    }
}

void post_maximum(Loader *loader, const Constraint *constraint) {
    ExtremeArguments extreme = extreme_arguments(loader->model, constraint);
    View result = loader_view(loader, extreme.result);
    maximum_post(loader, loader_views(loader, extreme.items), extreme.items.count, result);
}

void post_minimum(Loader *loader, const Constraint *constraint) {
    ExtremeArguments extreme = extreme_arguments(loader->model, constraint);
    View result = loader_view(loader, extreme.result);
    View *items = loader_views(loader, extreme.items);
    for (uint32_t i = 0; i < extreme.items.count; i++) items[i] = view_negate(items[i]);
    maximum_post(loader, items, extreme.items.count, view_negate(result));
}

void post_absolute(Loader *loader, const Constraint *constraint) {
    UnaryArguments absolute = unary_arguments(loader->model, constraint);
    View *items = ARENA_ARRAY(&loader->solver->arena, View, 2);
    items[0] = loader_view(loader, absolute.input);
    items[1] = view_negate(items[0]);
    View result = loader_view(loader, absolute.result);
    if (tighten_lower(loader->solver, result, 0, CAUSE_FACT))
        maximum_post(loader, items, 2, result);
}

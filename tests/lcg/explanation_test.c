// A debug build checks every explanation. These tests plant a fault in one, to show that it does.
#include <criterion/criterion.h>
#include <criterion/redirect.h>
#include <signal.h>

#include "lcg/box.h"
#include "lcg/reason.h"

// x <= y. Its explanations are weaker than they should be by `fault`.
typedef struct {
    Propagator base;
    View x, y;
    int64_t fault;
} Ordered;

static bool propagate(Solver *solver, Propagator *propagator) {
    const Ordered *ordered = (const Ordered *)propagator;
    return tighten_lower(solver, ordered->y, view_lower(solver, ordered->x),
                         cause_of(propagator, 0));
}

static void explain(Reason *reason, const Propagator *propagator, uint32_t detail, Bound needed) {
    const Ordered *ordered = (const Ordered *)propagator;
    (void)detail;
    reason_add_at_least(reason, ordered->x, view_lower_in(ordered->y, needed) - ordered->fault);
}

static bool check(const Box *box, const Propagator *propagator) {
    const Ordered *ordered = (const Ordered *)propagator;
    return box_lower(box, ordered->x) > box_upper(box, ordered->y);
}

static const PropagatorType ORDERED = {
    .name = "ordered", .propagate = propagate, .explain = explain, .check = check};

// With y <= 4, deciding x >= 8 is a conflict. Returns the bound on x that the nogood blames.
static int64_t blamed_bound(int64_t fault) {
    Settings settings = settings_default();
    Solver solver;
    solver_init(&solver, &settings, NULL);
    Ordered *ordered = solver_add_propagator(&solver, &ORDERED, sizeof *ordered);
    ordered->x = solver_new_range(&solver, 0, 9);
    ordered->y = solver_new_range(&solver, 0, 9);
    ordered->fault = fault;
    wake_on_lower(&solver, &ordered->base, ordered->x, 0);
    solver_propagate(&solver);
    solver_decide(&solver, view_at_most(ordered->y, 4));
    solver_propagate(&solver);
    solver_decide(&solver, view_at_least(ordered->x, 8));
    bool analysed =
        solver_propagate(&solver) == PROPAGATION_CONFLICT && engine_analyze(&solver.engine);
    int64_t blamed = analysed ? solver.engine.analysis.nogood.items[0].value : -1;
    solver_free(&solver);
    return blamed;
}

Test(explanation, is_asked_only_for_the_bound_that_the_conflict_needs) {
    cr_assert_eq(blamed_bound(0), 5);
}

#ifndef NDEBUG
Test(explanation, that_is_too_weak_by_one_stops_a_debug_build, .signal = SIGABRT,
     .init = cr_redirect_stderr) {
    blamed_bound(1);
}
#endif

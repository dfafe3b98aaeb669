// Equality literals, and probing.
#include <criterion/criterion.h>

#include "lcg/probing.h"
#include "lcg/values.h"

static void assume(Solver *solver, Literal literal) {
    solver_propagate(solver);
    solver_decide(solver, engine_bound_of(&solver->engine, literal));
    solver_propagate(solver);
}

Test(values, a_bound_steps_over_removed_values) {
    Settings settings = settings_default();
    Solver solver;
    solver_init(&solver, &settings, NULL);
    View x = view_plus(view_negate(solver_new_range(&solver, -9, 0)), 100);
    Literal removed[] = {solver_equals(&solver, x, 103), solver_equals(&solver, x, 104)};
    Literal from_103 = solver_at_least(&solver, x, 103);
    assume(&solver, literal_negate(removed[0]));
    assume(&solver, literal_negate(removed[1]));
    cr_assert(view_size(&solver, x) == 8 && view_next(&solver, x, 102) == 105 &&
              values_at_rank(&solver, x, 3) == 105);
    assume(&solver, from_103);
    cr_assert_eq(view_lower(&solver, x), 105);
    solver_free(&solver);
}

Test(probing, keeps_a_bound_that_both_values_of_a_boolean_give) {
    Settings settings = settings_default();
    Solver solver;
    solver_init(&solver, &settings, NULL);
    Literal choice = solver_new_boolean(&solver);
    View x = solver_new_range(&solver, 0, 1000);
    SOLVER_CLAUSE(&solver, choice, solver_at_least(&solver, x, 30));
    SOLVER_CLAUSE(&solver, literal_negate(choice), solver_at_least(&solver, x, 50));
    solver_propagate(&solver);
    cr_assert_eq(probe(&(RootProber){0}, &solver, UINT32_MAX), PROPAGATION_FIXPOINT);
    cr_assert(view_lower(&solver, x) == 30 && literal_is_open(&solver, choice));
    solver_free(&solver);
}

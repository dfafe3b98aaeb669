// The order and the direction of decisions.
#include <criterion/criterion.h>

#include "base/random.h"
#include "lcg/activity.h"

enum { VARIABLES = 2000 };

static bool decide(Activity *activity, Bound *decision) {
    if (!activity_choose(activity, decision)) return false;
    solver_decide(activity->solver, *decision);
    solver_propagate(activity->solver);
    return true;
}

// Every variable has a random rank, and the switch fixes all but a tenth of them at once.
static void add_ranked_variables(Activity *activity, Literal master, double *ranks) {
    Random random = random_seeded(1);
    for (int i = 0; i < VARIABLES; i++) {
        Literal literal = solver_new_boolean(activity->solver);
        if (i % 10 != 0) SOLVER_CLAUSE(activity->solver, literal_negate(master), literal);
        ranks[literal_variable(literal)] = random_fraction(&random) / (i % 10 == 0 ? 2 : 1);
        activity_rank(activity, literal_variable(literal), ranks[literal_variable(literal)]);
    }
}

static int count_decisions_by_falling_rank(Activity *activity, const double *ranks) {
    int decisions = 0;
    double last_rank = 1;
    for (Bound decision; decide(activity, &decision); decisions++) {
        cr_assert_leq(ranks[side_variable(decision.side)], last_rank);
        last_rank = ranks[side_variable(decision.side)];
    }
    return decisions;
}

Test(activity, keeps_its_order_when_most_variables_are_fixed_at_once_and_freed_again) {
    Settings settings = settings_default();
    Solver solver;
    solver_init(&solver, &settings, NULL);
    Literal master = solver_new_boolean(&solver);
    Activity activity;
    activity_init(&activity, &solver);
    double ranks[2 * VARIABLES] = {0};
    add_ranked_variables(&activity, master, ranks);
    for (int is_on = 1; is_on >= 0; is_on--) {
        solver_decide(&solver, boolean_bound(is_on ? master : literal_negate(master)));
        solver_propagate(&solver);
        cr_assert_eq(count_decisions_by_falling_rank(&activity, ranks),
                     is_on ? VARIABLES / 10 : VARIABLES);
        solver_backtrack(&solver, 0);
    }
    activity_free(&activity);
    solver_free(&solver);
}

Test(activity, optimism_takes_a_term_of_the_cost_first_and_to_its_cheap_end) {
    for (int is_optimistic = 0; is_optimistic <= 1; is_optimistic++) {
        Settings settings = settings_default();
        Solver solver;
        solver_init(&solver, &settings, NULL);
        View choice = solver_new_range(&solver, 0, 9);
        View profit = solver_new_range(&solver, 0, 9);
        Activity activity;
        activity_init(&activity, &solver);
        activity_add_cost_term(&activity, view_negate(profit).side);
        activity_set_target(&activity, choice.side, 3);
        activity_set_target(&activity, profit.side, 4);
        activity.is_optimistic = is_optimistic;
        if (is_optimistic) activity_promote_cost_terms(&activity);

        Bound decision;
        cr_assert(decide(&activity, &decision));
        cr_assert_eq(side_variable(decision.side), view_variable(is_optimistic ? profit : choice));
        while (decide(&activity, &decision)) continue;
        cr_assert_eq(view_lower(&solver, choice), 3);
        cr_assert_eq(view_lower(&solver, profit), is_optimistic ? 9 : 4);
        activity_free(&activity);
        solver_free(&solver);
    }
}

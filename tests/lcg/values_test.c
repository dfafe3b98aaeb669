// Equality literals, and probing.
#include <criterion/criterion.h>

#include "base/random.h"
#include "lcg/probing.h"
#include "lcg/taken.h"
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

enum { SPAN = 200 };

// Takes random values of 0..SPAN, which a fixed item each has, and marks them as `x` sees them.
static void take_some(Solver *solver, TakenValues *taken, View x, Random *random, bool *is_gone) {
    View *items = ARENA_ARRAY(&solver->arena, View, SPAN + 2);
    for (int64_t value = 0; value <= SPAN; value++) items[value] = view_constant(value);
    int64_t shift = random_between(random, 0, 40);
    items[SPAN + 1] = view_plus(x, shift);
    taken_init(solver, taken, NULL, items, SPAN + 2, (Range){0, SPAN});
    for (uint32_t value = 0; value <= SPAN; value++) {
        if (!random_percent(random, 30)) continue;
        taken_add(solver, taken, value);
        if (value >= shift) is_gone[value - shift] = true;
    }
}

Test(values, holes_literals_and_taken_values_are_each_counted_once) {
    Settings settings = settings_default();
    for (uint64_t seed = 0; seed < 100; seed++) {
        Random random = random_seeded(seed);
        Solver solver;
        solver_init(&solver, &settings, NULL);
        Range ranges[] = {{random_between(&random, 0, 9), 70},
                          {75, random_between(&random, 80, 160)}};
        View x = solver_new_integer(&solver, (IntSet){ranges, 2});
        bool is_gone[SPAN + 1] = {0};
        for (int64_t value = 10; value < 70; value += random_between(&random, 1, 9)) {
            SOLVER_CLAUSE(&solver, literal_negate(solver_equals(&solver, x, value)));
            is_gone[value] = true;
        }
        TakenValues taken[2];
        for (size_t i = 0; i < COUNT_OF(taken); i++)
            take_some(&solver, &taken[i], x, &random, is_gone);
        uint64_t size = 0;
        for (int64_t value = 0; value <= SPAN; value++) {
            bool is_left = !is_gone[value] && int_set_contains((IntSet){ranges, 2}, value);
            cr_assert_eq(view_contains(&solver, view_negate(x), -value), is_left);
            if (is_left) cr_assert_eq(values_at_rank(&solver, x, size++), value);
        }
        cr_assert_eq(view_size(&solver, x), size);
        solver_free(&solver);
    }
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

// The whole solver on random flat models. See tests/support/random_case.h for longer runs.
#include <criterion/criterion.h>

#include "tests/support/solver_oracle.h"

static void compare_with_brute_force(Shape shape, KindSet kinds, uint64_t cases) {
    campaign_assert((Campaign){solver_agrees_with_brute_force, shape, kinds, 1, cases});
}

Test(solve, clauses_and_linears_match_brute_force) {
    compare_with_brute_force(SHAPE_MIXED, BASIC_KINDS, 1500);
}

Test(solve, each_kind_matches_brute_force) {
    for (Kind kind = 0; kind < KIND_TOTAL; kind++) {
        if (!kind_has(kind, TRAIT_FUNCTION | TRAIT_GLOBAL)) continue;
        compare_with_brute_force(SHAPE_MIXED, KIND_BIT(kind), 100);
    }
}

Test(solve, mixed_kinds_match_brute_force) {
    compare_with_brute_force(SHAPE_MIXED, ALL_INTEGER_KINDS, 1000);
}

Test(solve, compiler_patterns_match_brute_force) {
    compare_with_brute_force(SHAPE_STRUCTURED, ALL_INTEGER_KINDS, 1000);
}

Test(solve, schedules_match_brute_force) {
    compare_with_brute_force(SHAPE_SCHEDULE, ALL_INTEGER_KINDS, 500);
}

Test(solve, symmetric_models_match_brute_force) {
    compare_with_brute_force(SHAPE_SYMMETRIC, ALL_INTEGER_KINDS, 300);
}

Test(solve, layouts_match_brute_force) {
    compare_with_brute_force(SHAPE_LAYOUT, ALL_INTEGER_KINDS, 150);
}

Test(solve, two_and_eight_threads_match_brute_force) {
    for (Shape shape = SHAPE_MIXED; shape <= SHAPE_SYMMETRIC; shape++)
        campaign_assert((Campaign){threads_agree_with_brute_force, shape, 0, 5000, 250});
}

Test(solve, medium_models_have_one_optimum_under_all_settings) {
    campaign_assert((Campaign){solver_agrees_with_itself, SHAPE_MEDIUM, ALL_INTEGER_KINDS, 1, 40});
}

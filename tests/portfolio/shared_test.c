#include <criterion/criterion.h>

#include "workers/shared.h"

Test(shared, a_bound_means_nothing_without_an_objective) {
    Shared shared = {.request = &(SolveRequest){0}, .solutions = 1, .bound = INT64_MIN};
    shared_raise_bound(&shared, 0);
    cr_assert_not(shared.exhausted);
}

// Limits are read from a made-up tree of control groups.
#include "base/control_group.h"

#include <criterion/criterion.h>
#include <stdint.h>

#define GROUPS "tests/base/control_groups"

Test(control_group, the_least_limit_of_any_group_above_counts) {
    cr_expect_eq(control_group_memory_limit(GROUPS "/second_version", GROUPS), 2000);
    cr_expect_eq(control_group_memory_limit(GROUPS "/first_version", GROUPS), 5000);
}

Test(control_group, a_container_that_cannot_see_its_group_has_the_limit_at_the_top) {
    cr_expect_eq(control_group_memory_limit(GROUPS "/container", GROUPS), 5000);
}

Test(control_group, without_a_file_there_is_no_limit) {
    cr_expect_eq(control_group_memory_limit(GROUPS "/unlimited", GROUPS), SIZE_MAX);
    cr_expect_eq(control_group_memory_limit(GROUPS "/missing", GROUPS), SIZE_MAX);
}

Test(control_group, a_quota_of_time_counts_as_whole_processors) {
    cr_expect_eq(control_group_processor_limit(GROUPS "/second_version", GROUPS), 4);
    cr_expect_eq(control_group_processor_limit(GROUPS "/first_version", GROUPS), 1);
    cr_expect_eq(control_group_processor_limit(GROUPS "/unlimited", GROUPS), SIZE_MAX);
}

// How a neighbourhood search learns what pays.
#include <criterion/criterion.h>

#include "base/attributes.h"
#include "base/bandit.h"

enum { DRAWS = 1000 };

Test(bandit, gives_most_work_to_the_arm_that_gains_most_for_it_and_starves_none) {
    static const double GAINS[] = {0, 1, 0.1};
    Arm arms[COUNT_OF(GAINS)] = {0};
    Random random = random_seeded(1);
    for (int draw = 0; draw < DRAWS; draw++) {
        size_t drawn = arm_draw(arms, COUNT_OF(arms), &random);
        arm_credit(&arms[drawn], GAINS[drawn], 1000);
    }
    cr_assert_gt(arms[1].rounds, 2 * DRAWS / 3);
    cr_assert_gt(arms[0].rounds, ROUNDS_TO_SETTLE);
}

Test(bandit, finds_the_size_at_which_searches_stop_finishing_within_a_few_rounds) {
    static const double THRESHOLDS[] = {0.02, 0.8};
    for (size_t i = 0; i < COUNT_OF(THRESHOLDS); i++) {
        Arm arm = {0};
        double fraction = 0.15;
        while (arm.rounds < ROUNDS_TO_SETTLE) {
            arm_credit(&arm, 0, 1000);
            fraction = arm_resize(&arm, fraction, fraction < THRESHOLDS[i]);
        }
        cr_assert_float_eq(fraction / THRESHOLDS[i], 1, 0.3);
    }
}

#include <criterion/criterion.h>

#include "tests/support/shell.h"

static const char setup[] =
    "echo 'array[1..3] of var 0..9: x; constraint x[1] < x[2] /\\ x[2] < x[3]; solve minimize "
    "sum(x);' > m.mzn\n"
    "from() { echo \"$1\" > start; lazuli m.mzn -i --warm-start start \"${@:2}\"; }";

#define BEST "x = [0, 1, 2];\n----------\n==========\n"

Test(warm_start, what_is_still_feasible_comes_first) {
    static const ShellCase cases[] = {
        {"from 'x = [2, 5, 8]; gone = 3;'", "x = [2, 5, 8];\n*" BEST, "start:1:16: warning*'gone'*",
         0},
        {"from '{\"x\": [2, 5, 8]}' -p 2", "x = [2, 5, 8];\n*" BEST, NULL, 0},
        {"from 'x = [4, 6, _];'", "x = [4, 6, *" BEST, NULL, 0},
        {"from 'x = [4, 6];'", "", "start:1:5: *'x' had 2 items here and has 3 now*", 1},
        {"from 'x = [9, 9, 77];'", "*" BEST, "*", 0},
        {"from =====UNKNOWN=====", "*" BEST, "*the warm start has no values*", 0},
        {"from 'x = [1, 2;'", "", "start:1:*syntax error*", 1},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(warm_start, repair_changes_the_fewest_values_and_then_optimises) {
    static const ShellCase cases[] = {
        {"from 'x = [4, 2, 8];' --repair | tail -3", "x = [0, 2, 8];\n----------\n==========\n",
         "*", 0},
        {"from 'x = [2, 5, 8];' --repair", "x = [2, 5, 8];\n----------\n==========\n", "*", 0},
        {"lazuli m.mzn --repair", "=====ERROR=====\n", "*needs a warm start*", 1},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

// The plan starts every task at a multiple of 7, as no search of the plain model would.
Test(warm_start, a_plan_of_2000_tasks_is_the_first_solution) {
    static const ShellCase cases[] = {
        {"echo 'job_count = 100; machine_count = 20;"
         "duration = array2d(Job, Step, [1 + (37 * j + 11 * s * s) mod 99 | j in Job, s in Step]);"
         "machine = array2d(Job, Step, [1 + (j + 7 * s) mod 20 | j in Job, s in Step]);' > "
         "shop.dzn\n"
         "shop() { lazuli \"$INSTANCES/job_shop/job_shop.mzn\" shop.dzn --output-mode dzn --gap "
         "100% -i \"$@\" | sed /^---/q; }\n"
         "echo 'constraint forall(j in Job, s in Step)(start[j, s] mod 7 = 0);' > sevens.mzn\n"
         "shop sevens.mzn > plan.dzn; shop --warm-start plan.dzn | cmp - plan.dzn; grep -c '^ "
         "*\\[*| ' plan.dzn",
         "100\n", NULL, 0},
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

// The plan is best, but completing it means seating 14 pigeons in 13 holes, which is neither done
// nor refuted before the limit. Giving it up is easy.
Test(warm_start, a_plan_that_is_hard_to_complete_is_not_replaced_by_a_worse_one) {
    static const ShellCase cases[] = {
        {"echo 'var 0..1: x :: output; array[1..14, 1..13] of var bool: seat :: no_output;"
         "constraint forall(p in 1..14)(x = 0 \\/ exists(seat[p, ..]));"
         "constraint forall(h in 1..13, p, q in 1..14 where p < q)"
         "(x = 0 \\/ not seat[p, h] \\/ not seat[q, h]); solve maximize x;' > m.mzn\n"
         "echo 'x = 1;' > plan.dzn\n"
         "lazuli m.mzn --set presolve=0 --set automorphisms=0 --warm-start plan.dzn -o plan.dzn"
         " -t 2000; cat plan.dzn",
         "=====UNKNOWN=====\nx = 1;\n", "*", 0},
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

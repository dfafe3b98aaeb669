#include <criterion/criterion.h>

#include "tests/support/shell.h"

#define SHOP " $INSTANCES/job_shop/job_shop.mzn $INSTANCES/job_shop/6x6.dzn"

static const char models[] =
    "echo 'array[1..4] of var 1..4: x; constraint forall(i in 1..3)(x[i] != x[i + 1]);' > "
    "path.mzn\n"
    "echo 'array[1..30000000] of var 1..9: x; constraint sum(x) > 7;' > large.mzn";

Test(parallel, threads_list_each_solution_once) {
    static const ShellCase cases[] = {
        {"lazuli -a -p 8 path.mzn | grep -c x", "108\n", NULL, 0},
        {"lazuli -a -p 64 path.mzn | sort -u | grep -c x", "108\n", NULL, 0},
    };
    expect_shell_cases(models, cases, COUNT_OF(cases));
}

Test(parallel, deterministic_runs_print_the_same_solutions) {
    static const ShellCase cases[] = {
        {"for i in 1 2 3; do lazuli -i -p 4 --deterministic" SHOP " | cksum; done | uniq | wc -l",
         "1\n", NULL, 0},
    };
    expect_shell_cases(models, cases, COUNT_OF(cases));
}

Test(parallel, statistics_name_the_finders) {
    static const ShellCase cases[] = {
        {"lazuli -s -p 2" SHOP " | grep By=", "*solutionsBy=\"*@* to *\"\n*boundsBy=\"*@* to *\"\n",
         NULL, 0},
    };
    expect_shell_cases(models, cases, COUNT_OF(cases));
}

Test(parallel, a_model_past_the_memory_limit_stops_and_says_why) {
    static const ShellCase cases[] = {
        {"lazuli --memory-limit 50 large.mzn", "=====UNKNOWN=====\n",
         "*stopped at the memory limit of 50 MiB*", 0},
    };
    expect_shell_cases(models, cases, COUNT_OF(cases));
}

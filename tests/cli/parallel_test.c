#include <criterion/criterion.h>

#include "tests/support/shell.h"

#define SHOP " $INSTANCES/job_shop/job_shop.mzn $INSTANCES/job_shop/6x6.dzn"

static const char models[] =
    "echo 'array[1..4] of var 1..4: x; constraint forall(i in 1..3)(x[i] != x[i + 1]);' > "
    "path.mzn\n"
    "echo 'array[1..7] of var 0..99: m; solve minimize m[7]; include \"globals.mzn\";' > "
    "ruler.mzn\n"
    "echo 'constraint strictly_increasing(m);' >> ruler.mzn\n"
    "echo 'constraint all_different(i, j in 1..7 where i < j)(m[j] - m[i]);' >> ruler.mzn\n"
    "echo 'array[1..30000000] of var 1..9: x; constraint sum(x) > 7;' > large.mzn";

Test(parallel, threads_list_each_solution_once) {
    static const ShellCase cases[] = {
        {"for threads in 8 64; do lazuli -a -p $threads path.mzn > all || exit\n"
         "grep -c x all; sort -u all | grep -c x; tail -1 all; done",
         "108\n108\n==========\n108\n108\n==========\n", NULL, 0},
    };
    expect_shell_cases(models, cases, COUNT_OF(cases));
}

Test(parallel, deterministic_runs_print_the_same_solutions) {
    static const ShellCase cases[] = {
        {"for i in 1 2 3; do lazuli -i -p 4 --deterministic ruler.mzn > $i || exit; done\n"
         "cmp 1 2 && cmp 1 3 && cat 1",
         "*----------\n*----------\n*, 25];\n----------\n==========\n", NULL, 0},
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

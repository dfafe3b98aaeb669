// scripts/bench, which `make bench` runs.
#include <criterion/criterion.h>

#include "base/vec.h"
#include "tests/batch/fixture.h"
#include "tests/support/shell.h"

static const char setup[] =
    BATCH_FIXTURE "bench() { LAZULI_PROGRAM=$program \"$TESTS/../scripts/bench\" \"$@\"; }\n";

Test(bench, it_runs_a_folder_afresh_or_else_the_list_of_the_repository) {
    static const ShellCase cases[] = {
        {"bench set > table; touch build/bench/runs/old.json; bench set -t 20000 > table;"
         " ls build/bench/runs/*.json | wc -l; awk '$3 == \"optimal\" { print $4 }' table",
         "2\n5\n6\n", NULL, 0},
        {"bench -t 1 > table; [ \"$(wc -l < build/bench/results.csv)\" ="
         " \"$(wc -l < \"$INSTANCES/bench.tsv\")\" ] && grep -c '^job_shop  *lazuli' table",
         "1\n", NULL, 0},
        {"bench missing", "", "*missing*", 1},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

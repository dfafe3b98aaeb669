// Batches whose entrants misbehave.
#include <criterion/criterion.h>

#include "tests/batch/fixture.h"
#include "tests/support/shell.h"

static const char setup[] = BATCH_FIXTURE
    "rm set/6.dzn\n"
    "against() { batch set --entrant good=lazuli --entrant \"bad=./entrant $1\" \"${@:2}\"; }\n"
    "outcome() { cells 6,7,9,10,11,16,19- | sed 's/,runs.*//'; }";

#define GOOD "optimal,5,finished,accepted,no,1.0000,\n"

Test(entrants, a_failure_costs_one_result) {
    static const ShellCase cases[] = {
        {"against crash; outcome",
         GOOD "solved,1,crash,accepted,no,0.0000,crash: Segmentation fault\n", NULL, 0},
        {"against rubbish; outcome", GOOD "unknown,,rubbish,none,no,0.0000,*nonsense*\n", NULL, 0},
        {"against fail; outcome",
         GOOD "unknown,,error,none,no,0.0000,error: exit status 3: no licence\n", NULL, 0},
        {"batch set --entrant 'bad=./entrant hoard' --memory-limit 50; cells 6,9",
         "unknown,memory limit\n", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(entrants, one_that_hangs_is_killed_with_its_children) {
    static const ShellCase cases[] = {
        {"batch set --entrant 'bad=./entrant hang' -t 1000; cells 6,9,12;"
         "grep -s State /proc/\"$(cat sleeper)\"/status | grep -c sleeping",
         "unknown,time limit,1.000\n0\n", NULL, 1},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(entrants, a_lie_is_flagged_and_scores_nothing) {
    static const ShellCase cases[] = {
        {"against infeasible; outcome",
         GOOD "solved,3,finished,rejected,yes,0.0000,*wrong solution*", NULL, 0},
        {"against inflated; outcome", GOOD "solved,5,finished,rejected,yes,0.0000,*wrong solution*",
         NULL, 0},
        {"against overruling; outcome",
         GOOD "solved,9,finished,rejected,yes,0.0000,*wrong solution*", NULL, 0},
        {"against vague; outcome", GOOD "solved,5,finished,rejected,yes,0.0000,*wrong solution*",
         NULL, 0},
        {"against hasty; outcome", GOOD "optimal,1,finished,accepted,yes,0.0000,wrong proof*", NULL,
         0},
        {"against denying; tail -2 table",
         "Flagged\n  bad on set/5: wrong proof: a solution of 'good' refutes it\n", NULL, 0},
        {"against modest; outcome", GOOD "solved,1,finished,accepted,no,0.0000,\n", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(entrants, each_class_and_seed_has_its_flags) {
    static const ShellCase cases[] = {
        {"batch set --class fixed,free,parallel -p 2 --seeds 2; cells 3,4,6 | xargs;"
         "cat out/runs/*.json | grep -o '\"20000\".*\"-r\", \".\"' | tr -d '\",' | LC_ALL=C sort",
         "fixed,1,optimal fixed,2,optimal free,1,optimal free,2,optimal parallel,1,optimal "
         "parallel,2,optimal\n"
         "20000 -f -r 1\n20000 -f -r 2\n20000 -p 2 -r 1\n20000 -p 2 -r 2\n20000 -r 1\n20000 -r 2\n",
         NULL, 0},
        {"batch set --class parallel; grep -ho '\"threads\": *[0-9]*' out/runs/*.json | uniq",
         "*: 8\n", NULL, 0},
        {"batch set --entrant 'old=./entrant plain' --class free,parallel --seeds 1; cells 6",
         "solved\nsolved\n",
         "*'old' does not take -f*'old' does not take -p*'old' does not take -r, and runs without "
         "it\n",
         0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

// A process that is confined to one processor uses one, however many the machine has.
#include <criterion/criterion.h>

#include "tests/batch/fixture.h"
#include "tests/support/shell.h"

static const char setup[] = BATCH_FIXTURE
    "first=$(sed -n 's/^Cpus_allowed_list:\\s*\\([0-9]*\\).*/\\1/p' /proc/self/status)\n"
    "confined() { taskset -c \"$first\" \"$program\" \"$@\"; }";

Test(processors, zero_threads_mean_one) {
    static const ShellCase cases[] = {
        {"confined -s -p 0 set/m.mzn set/5.dzn | grep threads=", "%%%mzn-stat: threads=1\n", NULL,
         0},
        {"confined -s -p 3 set/m.mzn set/5.dzn | grep threads=", "%%%mzn-stat: threads=3\n", NULL,
         0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(processors, a_batch_does_one_run_at_a_time) {
    static const ShellCase cases[] = {
        {"echo '[ \"$1\" = --json-stream ] || exit; echo in >> log; sleep 0.3; echo out >> log' > "
         "slow\n"
         "confined batch set --out out -t 20000 --entrant 'slow=bash slow' > table; xargs < log",
         "in out in out\n", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

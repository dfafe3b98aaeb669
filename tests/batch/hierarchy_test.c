// A model with a goal_hierarchy is scored by its goals, in order.
#include <criterion/criterion.h>

#include "base/vec.h"
#include "tests/batch/fixture.h"
#include "tests/support/shell.h"

// `says X Y [STATUS]` is an entrant. The optimum is x = 1 and y = 4.
static const char setup[] = BATCH_FIXTURE
    "echo 'include \"experimental.mzn\"; var 1..5: x; var 0..9: y; constraint y <= x + 3;"
    " solve :: goal_hierarchy([min_goal(x), max_goal(y)]) satisfy;' > g.mzn\n"
    "says() { echo \"x$1y$2=./entrant saying 'x = $1; y = $2;' ${3:-UNKNOWN}\"; }\n"
    "points() { awk '$NF ~ /^(x.y.|lazuli)$/ && NF == 8 { print $NF, $1, $2, $6 }' table; }\n";

Test(hierarchy, earlier_goals_decide_and_stored_runs_score_the_same) {
    static const ShellCase cases[] = {
        {"for round in new stored; do batch g.mzn --entrant \"$(says 2 5)\""
         " --entrant \"$(says 1 2)\" --entrant \"$(says 1 4)\" --entrant lazuli=lazuli; points; "
         "done |"
         " sort | uniq -d",
         "lazuli 3.00 2.50 0\nx1y2 1.00 1.00 0\nx1y4 2.00 2.50 0\nx2y5 0.00 0.00 0\n", NULL, 0},
        {"batch g.mzn --entrant \"$(says 1 3 OPTIMAL_SOLUTION)\" --entrant \"$(says 1 4)\"; cat "
         "table",
         "*x1y3 on g: wrong proof: a solution of 'x1y4' refutes it\n", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

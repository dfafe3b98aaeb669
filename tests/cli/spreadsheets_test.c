// Tables in, plans out, and plans read back.
#include <criterion/criterion.h>

#include "base/vec.h"
#include "tests/support/shell.h"

// `show DECLARATIONS CSV` prints the parameter t that the table gives.
static const char commands[] =
    "show() { echo \"$1 output [show(t)];\" > m.mzn; printf \"$2\" > t.csv\n"
    "  lazuli m.mzn --table t=t.csv | sed -n 1p; }\n"
    "echo 'enum E; array[E] of var 0..20: start; include \"disjunctive.mzn\";\n"
    "  constraint disjunctive(start, [3 | e in E]); solve minimize sum(start);' > plan.mzn\n"
    "printf 'E,start\\nB,3\\nA,0\\nC,9\\n' > old.csv\n"
    "replan() { lazuli plan.mzn -D 'E = {A, B, C}' --warm-start old.csv \"$@\"; }\n";

#define LIST "show 'enum E = {A, B}; array[E] of float: t;' "

Test(spreadsheets, tables_are_read_as_spreadsheets_save_them) {
    static const ShellCase cases[] = {
        {LIST "'Prices;\\n;\\ne;T\\nb;2,5\\na;1\\n'", "[*1.0, *2.5]\n", NULL, 0},
        {LIST "'E,t\\nA,\"1,250\"\\nB,1\\n'", "", "*cell B2: *thousands separator*", 0},
        {LIST "'E;t\\nA;−2,5\\nB;1\\n'", "[*-2.5, *1.0]\n", NULL, 0},
        {"show 'array[1..2] of int: t;' 't\\n−11\\n4\\n'", "[-11, 4]\n", NULL, 0},
        {"show 'array[int] of int: t;' '−11\\n4\\n'", "[-11, 4]\n", NULL, 0},
        {LIST "'E,t\\nA,1\\nA,2\\n'", "", "*cell A3: 'A' is given twice*", 0},
        {"show 'enum E; array[E, E] of int: t;' ',Y,X\\nX,2,1\\nY,4,3\\n'", "[*1, 2*3, 4*]\n", NULL,
         0},
    };
    expect_shell_cases(commands, cases, COUNT_OF(cases));
}

Test(spreadsheets, a_replan_keeps_the_past_and_prices_changes) {
    static const ShellCase cases[] = {
        {"replan --now 7 --csv new.csv | grep '^%'; cat new.csv",
         "*2 tasks, which keep start.\n*1 of the 3*start[C]: 9 -> 7\nE,start\nA,0\nB,3\nC,7\n",
         NULL, 0},
        {"replan --change-cost 2 --json-stream",
         "*\"name\": \"start[C]\", \"old\": \"9\", \"new\": \"6\"*", NULL, 0},
        {"replan --change-cost 4", "*==========\n% Changed: 0 of the 3 earlier values.\n", NULL, 0},
    };
    expect_shell_cases(commands, cases, COUNT_OF(cases));
}

Test(spreadsheets, a_conflict_shows_its_data_and_a_profile_what_was_recognised) {
    static const ShellCase cases[] = {
        {"echo 'array[1..2] of int: due = [4, 7]; var 5..9: x;"
         " constraint forall(j in 1..2)(x <= due[j]);' | lazuli - -w --explain",
         "*j = 1\n%     x <= due[j]\n%     with due[j] = 4\n*", NULL, 0},
        {"lazuli $INSTANCES/job_shop/{job_shop.mzn,10x10.dzn} -f --stall 0.1 --profile",
         "*Recognised: 100 operations in 10 jobs on 10 machines*a makespan*", NULL, 0},
    };
    expect_shell_cases(commands, cases, COUNT_OF(cases));
}

Test(spreadsheets, a_profile_names_what_the_heuristics_do_not_understand) {
    static const ShellCase cases[] = {
        {"profile $shop/ranks.mzn $shop/with_close_pairs.mzn | sed '1,/Recognised/d'",
         "% Not understood, *:\n%   *with_close_pairs.mzn:5  *\n", NULL, 0},
        {"profile $shop/ranks.mzn $shop/with_close_pairs.mzn --json-stream |"
         " grep -o '\"watched\": true'",
         "\"watched\": true\n", NULL, 0},
        {"profile $shop/ranks.mzn | sed '1,/Recognised/d'", "", NULL, 0},
        {"cp $shop/parameters.mzn .\n"
         "sed 's/minimize /minimize 9 * (rank[1] * rank[2] mod 7) + /' $shop/ranks.mzn > m.mzn\n"
         "profile m.mzn",
         "*% The objective is not understood in full*", NULL, 0},
    };
    expect_shell_cases("shop=$INSTANCES/flow_shop\n"
                       "profile() { lazuli \"$@\" $shop/20x5.dzn -f --stall 0.1 --profile; }\n",
                       cases, COUNT_OF(cases));
}

Test(spreadsheets, a_tolerance_lets_a_later_goal_gain_and_claims_nothing) {
    static const ShellCase cases[] = {
        {"echo 'include \"experimental.mzn\"; var 100..200: x; var 0..200: y; constraint y <= x;"
         " solve :: goal_hierarchy([min_goal(x), max_goal(y)]) satisfy;' > g.mzn\n"
         "lazuli g.mzn --goal-tolerance 5%; lazuli g.mzn -t 60000",
         "x = 105;\ny = 105;\n----------\nx = 100;\ny = 100;\n----------\n==========\n", NULL, 0},
    };
    expect_shell_cases(commands, cases, COUNT_OF(cases));
}

// What tells a modeller how a run is going, and what is wrong with a model.
#include <criterion/criterion.h>

#include "tests/support/shell.h"

// `hard` has solutions at once, and no proof in reach of its own search.
static const char setup[] =
    "cat > hard.mzn << 'END'\n"
    "array[1..40] of var 0..3000: mark;\n"
    "constraint forall(i in 2..40)(mark[i - 1] + i <= mark[i]);\n"
    "array[1..15] of var 1..15: hole;\n"
    "constraint forall(i, j in 1..15 where i < j)(hole[i] * hole[i] != hole[j] * hole[j]);\n"
    "solve :: int_search(hole, input_order, indomain_min) minimize mark[40] + max(hole);\n"
    "END\n"
    "on_terminal() { script --quiet --command \"'$program' $*\" /dev/null < /dev/null; }";

Test(insight, only_a_terminal_gets_the_status_line_and_the_hint) {
    static const ShellCase cases[] = {
        {"on_terminal hard.mzn -t 4500 --set presolve=0",
         "*being followed: -f or -p N*searching  * s  best 834  bound *  gap *%*----------*", NULL,
         0},
        {"lazuli hard.mzn -t 3000 --set presolve=0", "*----------\n", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(insight, a_gap_or_a_stall_ends_the_search) {
    static const ShellCase cases[] = {
        {"lazuli hard.mzn --set presolve=0 --gap 5% -s",
         "*----------\n%%%mzn-stat*objectiveBound=*objectiveGap=0.0*", NULL, 0},
        {"lazuli hard.mzn --set presolve=0 --stall 0.2 --json-stream",
         "{\"type\": \"solution\"*\"bound\": *\"gap\": *}\n", NULL, 0},
        {"lazuli hard.mzn --gap 1", "",
         "error: --gap 1 would mean 100%: write 1%, or a fraction below 1\n", 1},
        {"echo '{\"gap\": 2.5}' > o.mpc; lazuli hard.mzn o.mpc", "", "o.mpc:1:9: *write 2.5%*", 1},
        {"lazuli hard.mzn --gap 0.99 -e && lazuli hard.mzn --gap 150% -e", "", NULL, 0},
        {"lazuli hard.mzn --gap much", "", "*--gap*", 1},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(insight, the_profile_names_the_costly_lines) {
    static const ShellCase cases[] = {
        {"lazuli hard.mzn --set presolve=0 --stall 0.3 --profile | grep -A 1 -E '^% (Var|Con)'",
         "% Variables made:\n% * 40  hard.mzn:1 *% Constraints made:\n% * hard.mzn:4 *"
         "% Conflicts taken part in:\n% * hard.mzn:4 *",
         NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(insight, a_conflict_shows_lines_indices_and_names) {
    static const ShellCase cases[] = {
        {"printf 'array[1..3] of var 1..2: x;\\nconstraint :: \"order\" forall(i in 2..2)(x[i] + 2 "
         "< x[i + 1]);' > m.mzn;"
         "lazuli m.mzn --explain -w | grep m.mzn",
         "% m.mzn:1, the domain of x[2]\n% m.mzn:1, the domain of x[3]\n% m.mzn:2, i = 2, "
         "\"order\"\n",
         NULL, 0},
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

Test(insight, one_run_reports_every_error_with_a_suggestion) {
    static const ShellCase cases[] = {
        {"printf 'int: n; int: m; var 1..3: queen;\\nconstraint quen = 2;\\nconstraint abz(queen) "
         "= 1;' | lazuli -",
         "",
         "stdin:2:12: *did you mean 'queen'?*^~~~\nstdin:3:12: *did you mean 'abs'?*parameters "
         "'n', 'm'*",
         1},
        {"printf 'var 1..3: x;\\nconstraint x > ;\\nconstraint (x < 2;' | lazuli -", "",
         "stdin:2:16: syntax*stdin:3:18: syntax*", 1},
        {"echo 'include \"globls.mzn\";' | lazuli -", "",
         "*cannot find 'globls.mzn'*did you mean 'globals.mzn'?*", 1},
        {"echo 'array[1..3] of int: a = [1, 2, 3]; int: b = a[4];' | lazuli -", "",
         "stdin:1:45: *4 is not in the index set 1..3 of a*", 1},
        {"printf 'include \"cumulative.mzn\"; var 0..4: s;\\nconstraint cumulative([s], [1, 2], "
         "[1], 2);' | lazuli -",
         "", "stdin:2:12: *same index set*", 1},
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

Test(insight, the_guide_prints_what_it_says) {
    static const ShellCase cases[] = {
        {"\"$TESTS/cli/follow-guide\" \"$program\" \"$TESTS/../docs/guide.md\"",
         "8 blocks of commands agree\n", NULL, 0},
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

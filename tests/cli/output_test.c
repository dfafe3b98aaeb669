// What is printed, and when the search ends.
#include <criterion/criterion.h>

#include "tests/support/shell.h"

static const char models[] =
    "echo 'var 1..3: x; solve :: int_search([x], input_order, indomain_min) satisfy;' > s.mzn\n"
    "echo 'var 1..3: x; solve maximize x; output [\"is \\(x)\"];' > o.mzn\n"
    "echo 'int: x; int: _objective; output [\"saw \\(x + _objective)\"];' > o.mzc.mzn";

static const char endless[] = "echo 'array[1..60] of var 1..9: x; output [\"\\(x)\\n\"];' > e.mzn";

Test(output, solutions_and_statuses_are_those_of_minizinc) {
    static const ShellCase cases[] = {
        {"lazuli s.mzn", "x = 1;\n----------\n", NULL, 0},
        {"lazuli s.mzn -n 2", "x = 1;\n----------\nx = 2;\n----------\n", NULL, 0},
        {"lazuli s.mzn -a",
         "x = 1;\n----------\nx = 2;\n----------\nx = 3;\n----------\n==========\n", NULL, 0},
        {"lazuli o.mzn", "is 3\n----------\n==========\n", NULL, 0},
        {"lazuli o.mzn -i", "*is 3\n----------\n==========\n", NULL, 0},
        {"echo 'constraint x > 3;' | lazuli -w s.mzn -", "=====UNSATISFIABLE=====\n", NULL, 0},
        {"lazuli s.mzn -n 2 --soln-sep '' --soln-comma ,", "x = 1;\n,\nx = 2;\n", NULL, 0},
        {"lazuli o.mzn --search-complete-msg done -o out; cat out", "is 3\n----------\ndone\n",
         NULL, 0},
        {"lazuli o.mzn --solver gecode", "is 3\n----------\n==========\n", "warning: *'gecode'*",
         0},
    };
    expect_shell_cases(models, cases, COUNT_OF(cases));
}

Test(output, solutions_that_print_alike_count_once) {
    static const ShellCase cases[] = {
        {"echo 'output [\"\\(x mod 2)\"];' | lazuli -a s.mzn -",
         "1\n----------\n0\n----------\n==========\n", NULL, 0},
        {"echo 'output [\"\\(x mod 2)\"];' | lazuli -a s.mzn - --non-unique --canonicalize",
         "0\n----------\n1\n----------\n1\n----------\n==========\n", NULL, 0},
    };
    expect_shell_cases(models, cases, COUNT_OF(cases));
}

Test(output, sorted_solutions_end_on_the_optimum) {
    static const char falling[] = "echo 'var 8..11: x; solve :: int_search([x], input_order, "
                                  "indomain_max) minimize x;' > f.mzn";
    static const ShellCase cases[] = {
        {"lazuli f.mzn -i --canonicalize --set presolve=0 --soln-sep '' --soln-comma , | xargs",
         "x = 11; , x = 10; , x = 9; , x = 8; ==========\n", NULL, 0},
        {"lazuli f.mzn -a --canonicalize --set presolve=0 --json-stream | tail -2",
         "*x = 8;*OPTIMAL_SOLUTION*", NULL, 0},
    };
    expect_shell_cases(falling, cases, COUNT_OF(cases));
}

Test(output, each_output_mode_has_its_form) {
    static const ShellCase cases[] = {
        {"lazuli o.mzn --output-mode dzn --output-objective",
         "x = 3;\n_objective = 3;\n----------\n==========\n", NULL, 0},
        {"lazuli o.mzn --output-mode json", "{\n  \"x\" : 3\n}\n----------\n==========\n", NULL, 0},
        {"lazuli o.mzn --output-time",
         "is 3\n% time elapsed: * s\n----------\n==========\n% time elapsed: * s\n", NULL, 0},
        {"lazuli o.mzn -s",
         "*%%%mzn-stat: flatTime=*is 3\n"
         "*%%%mzn-stat: objective=3\n"
         "*%%%mzn-stat-end\n"
         "==========\n",
         NULL, 0},
        {"lazuli o.mzn --json-stream",
         "{\"type\": \"solution\", \"output\": {\"default\": \"is 3\", *}\n"
         "{\"type\": \"status\", \"status\": \"OPTIMAL_SOLUTION\"}\n",
         NULL, 0},
    };
    expect_shell_cases(models, cases, COUNT_OF(cases));
}

Test(output, a_checker_reports_on_each_solution) {
    static const ShellCase cases[] = {
        {"lazuli o.mzn o.mzc.mzn",
         "% Solution checker report:\n% saw 6\nis 3\n----------\n==========\n", NULL, 0},
        {"lazuli o.mzn o.mzc.mzn --output-mode checker", "saw 6\n----------\n==========\n", NULL,
         0},
        {"lazuli o.mzn o.mzc.mzn --output-mode dzn --output-checker",
         "*x = 3;\n_checker = \"saw 6\";\n----------\n==========\n", NULL, 0},
        {"echo 'int: x; constraint x < 3;' > c; lazuli -w o.mzn --checker c",
         "*% =====UNSATISFIABLE=====\nis 3\n*", NULL, 0},
    };
    expect_shell_cases(models, cases, COUNT_OF(cases));
}

Test(output, a_limit_ends_the_run_after_a_whole_solution) {
    static const ShellCase cases[] = {
        {"lazuli -a e.mzn -t 200 | tail -n 1 | grep -cx -e ---------- -e =====UNKNOWN=====", "1\n",
         NULL, 0},
        {"mkfifo silent; lazuli silent -t 50", "=====UNKNOWN=====\n", NULL, 0},
        {"mkfifo silent; lazuli silent -t 999999 --time-limit 50", "=====UNKNOWN=====\n", NULL, 0},
    };
    expect_shell_cases(endless, cases, COUNT_OF(cases));
}

Test(output, our_own_instances_are_solved_to_their_optima) {
    static const ShellCase cases[] = {
        {"cd $INSTANCES/job_shop; lazuli job_shop.mzn 6x6.dzn",
         "*makespan = 482\n----------\n==========\n", NULL, 0},
        {"cd $INSTANCES/rcpsp; lazuli rcpsp.mzn 15.dzn", "*makespan = 20\n----------\n==========\n",
         NULL, 0},
        {"cd $INSTANCES/rcpsp; lazuli rcpsp.mzn 30.dzn", "*makespan = 32\n----------\n==========\n",
         NULL, 0},
        {"cd $INSTANCES/flexible_job_shop; lazuli flexible_job_shop.mzn 4x3.dzn",
         "*makespan = 42\n----------\n==========\n", NULL, 0},
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

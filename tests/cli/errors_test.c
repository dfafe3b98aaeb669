// Bad input gets one clear message and a failing exit status.
#include <criterion/criterion.h>

#include "tests/support/shell.h"

static const char model[] = "printf 'int: n;\\nvar 1..n: x;\\n' > m.mzn";

Test(errors, a_fault_in_the_input_is_shown_with_its_line_and_a_caret) {
    static const ShellCase cases[] = {
        {"printf 'var 1..3: x;\\nconstraint x > ;\\n' > s.mzn; lazuli s.mzn", "",
         "s.mzn:2:16: syntax error: expected an expression, but found ';'\n"
         "    2 | constraint x > ;\n"
         "      |                ^\n",
         1},
        {"echo 'int: n = \"two\";' > t.mzn; lazuli t.mzn", "",
         "t.mzn:1:10: type error: *string*\n"
         "    1 | int: n = \"two\";\n"
         "      |          ^~~~~\n",
         1},
        {"printf %s 'output [\"a\\x00b\"];' > z.mzn; lazuli z.mzn", "",
         "z.mzn:1:11: *null character*", 1},
        {"lazuli m.mzn", "", "m.mzn:1:1: type error: *n*\n    1 | int: n;\n      | ^~~~~~\n", 1},
        {"echo 'include \"lost.mzn\";' > i.mzn; lazuli i.mzn", "",
         "i.mzn:1:1: include error: cannot find 'lost.mzn'*\n"
         "    1 | include \"lost.mzn\";\n"
         "      | ^~~~~~~~~~~~~~~~~~\n",
         1},
        {"lazuli m.mzn lost.dzn", "", "error: cannot read 'lost.dzn': No such file or directory\n",
         1},
        {"lazuli m.mzn -D 'int: k = 3'", "",
         "command line:1:1: syntax error: data may hold only assignments*", 1},
        {"echo '[1]' > d.json; lazuli m.mzn d.json", "",
         "d.json:1:1: JSON parsing error: *an array\n*", 1},
        {"echo 'include \"a.mzn\";' > b.mzn; echo 'include \"b.mzn\";' > a.mzn; lazuli a.mzn", "",
         "b.mzn:1:1: cyclic include error: *", 1},
        {"gzip < m.mzn | head -c 20 > m.mzn.gz; lazuli m.mzn.gz", "", "*m.mzn.gz*cut off*", 1},
        {"echo 'var bool: b;' > f.fzn; lazuli f.fzn", "", "f.fzn:1:1: *no solve item*", 1},
        {": > f.fzn; lazuli f.fzn", "", "f.fzn:1:1: *no solve item*", 1},
        {"lazuli .", "", "error: cannot read '.': Is a directory\n", 1},
    };
    expect_shell_cases(model, cases, COUNT_OF(cases));
}

Test(errors, a_fault_on_the_command_line_is_named) {
    static const ShellCase cases[] = {
        {"lazuli", "", "error: no model was given*", 1},
        {"lazuli m.mzn --fast", "", "error: unknown option '--fast'*", 1},
        {"lazuli m.mzn -t", "", "error: -t needs a value: MS\n", 1},
        {"lazuli m.mzn -t 5s", "", "error: -t needs a whole number, not '5s'\n", 1},
        {"lazuli m.mzn -p -1", "", "error: -p needs a number from 0 to *", 1},
        {"lazuli m.mzn --set presolve=2", "", "error: --set needs a number from 0 to 1, not 2\n",
         1},
        {"lazuli m.mzn --set speed=2", "", "error: --set needs NAME=VALUE *", 1},
        {"lazuli --fast --json-stream",
         "{\"type\": \"error\", \"what\": \"error\", \"message\": \"unknown*\"}\n", NULL, 1},
        {"echo '{\"help\": true}' > o.mpc; lazuli o.mpc m.mzn", "", "o.mpc:1:2: *not allowed*", 1},
        {"echo '{\"param-file\": \"o.mpc\"}' > o.mpc; lazuli o.mpc m.mzn", "", "*cycle*", 1},
    };
    expect_shell_cases(model, cases, COUNT_OF(cases));
}

Test(errors, a_failed_write_is_a_failure) {
    static const ShellCase cases[] = {
        {"lazuli m.mzn -D n=1 > /dev/full", "", "error: cannot write to standard output: No space*",
         1},
        {"lazuli m.mzn -D n=1 -c --fzn lost/m.fzn", "", "error: cannot write to lost/m.fzn: *", 1},
        {"lazuli m.mzn -D n=99999999999 -a | head -n 1; exit ${PIPESTATUS[0]}", "x = *;\n", NULL,
         1},
    };
    expect_shell_cases(model, cases, COUNT_OF(cases));
}

Test(errors, every_output_notices_a_full_disk) {
    static const ShellCase cases[] = {
        {"lazuli m.mzn -D n=1 -o /dev/full", "", "*/dev/full: No space*", 1},
        {"lazuli m.mzn -D n=1 -c --fzn /dev/full", "", "*/dev/full: No space*", 1},
        {"lazuli m.mzn -D n=2 --cnf /dev/full", "", "*/dev/full: No space*", 1},
        {"lazuli m.mzn -D n=1 --report /dev/full", "x = 1;*", "*/dev/full: No space*", 1},
        {"lazuli m.mzn -D n=1 -v 2> /dev/full", "x = 1;*", NULL, 1},
        {"lazuli m.mzn -D n=1 2> /dev/full", "x = 1;*", NULL, 0},
        {"echo 'p cnf 0 0' | lazuli --dimacs - > /dev/full", "", "*No space*", 1},
    };
    expect_shell_cases(model, cases, COUNT_OF(cases));
}

Test(errors, a_failed_write_ends_the_work) {
    static const ShellCase cases[] = {
        {"ulimit -t 60\n"
         "lazuli m.mzn -D 'n = sum(i, j in 1..10^9)(trace_stdout(\"a\", 1))' > /dev/full",
         "", "*No space*", 1},
    };
    expect_shell_cases(model, cases, COUNT_OF(cases));
}

Test(errors, a_bad_destination_is_refused_before_the_work) {
    static const ShellCase cases[] = {
        {"lazuli m.mzn -D n=1 --report lost/r.html", "",
         "error: cannot write to lost/r.html: No such file or directory\n", 1},
        {"lazuli m.mzn -o .", "", "error: cannot write to .: Is a directory\n", 1},
        {"ln -s lost/r.html r; lazuli m.mzn -o r", "", "error: cannot write to r: No such file*",
         1},
        {"ln -s r r; lazuli m.mzn -o r", "", "error: cannot write to r: Too many levels*", 1},
        {"lazuli m.mzn -D n=1 -o -", "x = 1;\n*", NULL, 0},
    };
    expect_shell_cases(model, cases, COUNT_OF(cases));
}

static const char warning_model[] =
    "echo 'var 1..1: x; annotation mine; solve :: mine satisfy;' > w.mzn";

Test(errors, warnings_can_be_hidden_or_made_errors) {
    static const ShellCase cases[] = {
        {"lazuli w.mzn", "x = 1;\n----------\n", "w.mzn:1:*: warning: *mine*", 0},
        {"lazuli w.mzn -w", "x = 1;\n----------\n", NULL, 0},
        {"lazuli w.mzn -Werror", "", "w.mzn:1:*: error: *mine*", 1},
    };
    expect_shell_cases(warning_model, cases, COUNT_OF(cases));
}

Test(errors, a_search_that_overflow_cut_short_claims_no_proof) {
    static const char models[] =
        "echo 'array[1..10] of var 1..100: x; constraint product(x) >= 7;' > product.mzn\n"
        "echo 'solve maximize sum(x);' >> product.mzn\n"
        "echo 'var 62..64: n; var bool: b; constraint b -> pow(2, n - b) > 5;' > power.mzn\n"
        "echo 'constraint n = 64;' >> power.mzn\n"
        "echo 'var int: x; var 1..3: y; constraint x * y <= 30; solve maximize x;' > free.mzn";
    static const ShellCase cases[] = {
        {"lazuli product.mzn | tail -1", "----------\n", "product.mzn:1:*proves nothing*", 0},
        {"lazuli power.mzn", "=====UNKNOWN=====\n", "power.mzn:1:*proves nothing*", 0},
        {"echo 'var {1, 2^61 - 1}: x; solve maximize x + 5;' | lazuli - | tail -1", "----------\n",
         "*proves nothing*", 0},
        {"echo 'var 0..3: x; constraint x * x * 2^60 in {0, 2^62};' | lazuli -a -",
         "x = 0;\n----------\n", "*proves nothing*", 0},
        {"echo 'var int: x; constraint x in {1, 2^62};' | lazuli -a -", "x = 1;\n----------\n",
         "*proves nothing*", 0},
        {"echo 'var {2, 2^60 + 1}: x; var bool: b; var int: free;' "
         "'solve maximize [pow(x, x mod 3), 1][1 + b];' | lazuli - -t 60000 | grep -c ===",
         "0\n", "*proves nothing*", 1},
        {"echo 'var 1..2^60: x; var int: y; constraint y = 3 * x;' 'solve maximize y;' | lazuli -",
         "*----------\n", "*proves nothing*", 0},
        {"echo 'var 1..2^61: x; solve maximize x;' | lazuli - | tail -1", "==========\n", NULL, 0},
        {"echo 'var {0, 2^60}: x; solve minimize -2 * x;' | lazuli - | tail -1", "==========\n",
         NULL, 0},
        {"lazuli free.mzn | tail -1", "==========\n", NULL, 0},
    };
    expect_shell_cases(models, cases, COUNT_OF(cases));
}

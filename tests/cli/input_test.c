// The ways in which models, data and options come in.
#include <criterion/criterion.h>

#include "tests/support/shell.h"

static const char files[] = "echo 'int: n; var 1..n: x; solve maximize x;' > m.mzn\n"
                            "echo 'n = 3;' > d.dzn; echo '{\"n\": 3, \"unused\": 1}' > d.json";

Test(input, each_further_assignment_is_an_equation) {
#define ASSIGN(model) "lazuli -w --allow-multiple-assignments - <<< '" model "' "
    static const char none[] = "=====UNSATISFIABLE=====\n";
    static const ShellCase cases[] = {
        {ASSIGN("var 1..20: n; n = 14; n = 15;"), none, NULL, 0},
        {ASSIGN("int: n = 14;") "-Dn=15", none, NULL, 0},
        {ASSIGN("var 1..9: a; var 1..9: b; a = b; a = 7;"), "a = 7;\nb = 7;\n----------\n", NULL,
         0},
        {ASSIGN(
             "array [1..2] of var 1..3: a; a = [1, _];") "--cmdline-json-data '{\"a\": [null, 2]}'",
         "a = [1, 2];\n----------\n", NULL, 0},
        {ASSIGN("enum E = {A}; var E: e;") "--cmdline-json-data '{\"E\": [\"A\"]}'",
         "e = A;\n----------\n", NULL, 0},
        {ASSIGN("enum E = {A, B}; E = {A};"), none, NULL, 0},
    };
#undef ASSIGN
    expect_shell_cases(files, cases, COUNT_OF(cases));
}

Test(input, data_comes_from_files_pipes_and_arguments) {
    static const ShellCase cases[] = {
        {"lazuli m.mzn d.dzn", "x = 3;\n----------\n==========\n", NULL, 0},
        {"lazuli d.json m.mzn", "x = 3;\n----------\n==========\n", NULL, 0},
        {"lazuli --model=m.mzn -d d.json", "x = 3;\n----------\n==========\n", NULL, 0},
        {"lazuli m.mzn -Dn=3", "x = 3;\n----------\n==========\n", NULL, 0},
        {"lazuli m.mzn --cmdline-json-data '{\"n\": 3}'", "x = 3;\n----------\n==========\n", NULL,
         0},
        {"lazuli - d.dzn < m.mzn", "x = 3;\n----------\n==========\n", NULL, 0},
        {"lazuli <(cat m.mzn) <(gzip < d.json)", "x = 3;\n----------\n==========\n", NULL, 0},
        {"gzip m.mzn d.dzn; lazuli d.dzn.gz m.mzn.gz", "x = 3;\n----------\n==========\n", NULL, 0},
        {"iconv -t UTF-16 d.dzn > D.DZN; lazuli m.mzn D.DZN", "x = 3;\n----------\n==========\n",
         NULL, 0},
        {"lazuli m.mzn d.dzn d.json --allow-multiple-assignments",
         "x = 3;\n----------\n==========\n", NULL, 0},
        {"mv m.mzn ./-m.mzn; lazuli d.dzn -- -m.mzn", "x = 3;\n----------\n==========\n", NULL, 0},
    };
    expect_shell_cases(files, cases, COUNT_OF(cases));
}

Test(input, only_minizincs_file_names_hide_a_models_own_files) {
    static const ShellCase cases[] = {
        {"for name in search sets lex_chain path_set fzn_mine; do"
         " echo 'constraint x > 1;' > $name.mzn;"
         " echo \"include \\\"$name.mzn\\\"; var 1..2: x;\" | lazuli -a - | grep x; done",
         "x = 2;\nx = 2;\nx = 2;\nx = 2;\nx = 2;\n", NULL, 0},
        {"echo 'include \"table_int.mzn\"; var 1..1: x;' > table_int.mzn; lazuli table_int.mzn",
         "x = 1;\n----------\n", NULL, 0},
        {"echo 'include \"search.mzn\";' > i.mzn; lazuli i.mzn", "",
         "i.mzn:1:1: include error: cannot find 'search.mzn'*", 1},
    };
    expect_shell_cases(files, cases, COUNT_OF(cases));
}

Test(input, includes_are_found_once) {
    static const ShellCase cases[] = {
        {"mkdir a; mv m.mzn a; echo 'include \"m.mzn\";' > a/top.mzn; lazuli a/top.mzn d.dzn",
         "x = 3;\n----------\n==========\n", NULL, 0},
        {"mkdir a; mv m.mzn a; echo 'include \"m.mzn\";' > top.mzn; lazuli -I a top.mzn d.dzn",
         "x = 3;\n----------\n==========\n", NULL, 0},
        {"echo 'include \"m.mzn\"; include \"./m.mzn\";' > top.mzn; lazuli top.mzn m.mzn d.dzn",
         "x = 3;\n----------\n==========\n", NULL, 0},
        {"echo 'include \"table.mzn\"; include \"m.mzn\";' > table.mzn; lazuli table.mzn d.dzn",
         "x = 3;\n----------\n==========\n", NULL, 0},
    };
    expect_shell_cases(files, cases, COUNT_OF(cases));
}

Test(input, a_parameter_file_stands_for_options) {
    static const ShellCase cases[] = {
        {"mkdir a; mv d.dzn a; echo '{\"data\": \"d.dzn\", \"-f\": true, \"-s\": false}' > "
         "a/in.mpc\n"
         "echo '{\"param-file\": [\"a/in.mpc\"], \"time-limit\": 99000}' > o.mpc; lazuli o.mpc "
         "m.mzn",
         "x = 3;\n----------\n==========\n", NULL, 0},
        {"echo '{\"backend-flags\": {\"-D\": \"n=3\"}}' > o.mpc; lazuli o.mpc m.mzn",
         "x = 3;\n----------\n==========\n", NULL, 0},
        {"lazuli m.mzn --fzn-flags '-f  -D n=3'", "x = 3;\n----------\n==========\n", NULL, 0},
        {"echo 'var 1..3: x; solve :: int_search([x], input_order, indomain_min) maximize x;' > "
         "up.mzn\n"
         "count() { lazuli --set presolve=0 up.mzn \"$@\" | grep -c x; }\n"
         "echo '{\"intermediate\": false}' > o.mpc; count -i; count -i o.mpc",
         "3\n1\n", NULL, 0},
    };
    expect_shell_cases(files, cases, COUNT_OF(cases));
}

Test(input, flatzinc_is_written_and_read) {
    static const ShellCase cases[] = {
        {"gzip < m.mzn > Q.MZN.gz; lazuli -c Q.MZN.gz d.dzn && ls Q.*n", "Q.fzn\n", NULL, 0},
        {"lazuli -c <(cat m.mzn) d.dzn", "*solve *;\n", NULL, 0},
        {"lazuli -c m.mzn d.dzn && lazuli m.fzn", "x = 3;\n----------\n==========\n", NULL, 0},
        {"lazuli -c m.mzn d.dzn --output-to-stdout", "*solve*maximize*", NULL, 0},
        {"echo 'var 1..2: a :: output_var; var 1..2: b; var 1..9: hidden;\n"
         "array [1..2] of var int: v :: output_array([0..1]) = [a, b];\n"
         "constraint int_lt(a, b); solve satisfy;' > f.fzn; lazuli -a f.fzn",
         "a = 1;\nv = array1d(0..1, [1, 2]);\n----------\n==========\n", NULL, 0},
    };
    expect_shell_cases(files, cases, COUNT_OF(cases));
}

Test(input, a_model_is_checked_without_being_solved) {
    static const ShellCase cases[] = {
        {"lazuli --model-check-only m.mzn", "", NULL, 0},
        {"lazuli --instance-check-only m.mzn d.dzn", "", NULL, 0},
        {"lazuli --instance-check-only m.mzn", "", "m.mzn:1:1: type error: *", 1},
        {"lazuli --model-interface-only m.mzn",
         "{\"type\": \"interface\", *\"method\": \"max\"*}\n", NULL, 0},
    };
    expect_shell_cases(files, cases, COUNT_OF(cases));
}

Test(input, the_program_describes_itself) {
    static const ShellCase cases[] = {
        {"lazuli --version", "Lazuli *, for MiniZinc version 2.10.0\n", NULL, 0},
        {"lazuli --help", "Usage: lazuli *\n  -f, --free-search  *\n  presolve=1 (0..1)  *", NULL,
         0},
        {"lazuli --solvers-json", "[{\"id\": \"org.lazuli.lazuli\", *}]\n", NULL, 0},
        {"lazuli --config-dirs", "{*\"mznStdlibDir\": \"/*\"\n}\n", NULL, 0},
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

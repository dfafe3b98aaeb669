// FlatZinc in JSON, written and read.
#include <criterion/criterion.h>

#include "tests/support/shell.h"

static const char setup[] = "same() { lazuli -c m.mzn --fzn t.fzn && lazuli -c m.mzn --fzn-format "
                            "json --fzn j.fzn.json &&\n"
                            "    grep -q '\"version\"' j.fzn.json && diff <(lazuli \"$@\" t.fzn | "
                            "sort) <(lazuli \"$@\" j.fzn.json | sort) &&\n"
                            "    lazuli \"$@\" j.fzn.json | grep -c -e ----; }\n"
                            "solve() { echo \"{\\\"variables\\\": {$1}, \\\"constraints\\\": [$2], "
                            "$3}\" > f.fzn; lazuli -a f.fzn; }\n"
                            "satisfy='\"solve\": {\"method\": \"satisfy\"}'";

Test(json_flatzinc, both_forms_have_the_same_solutions) {
    static const ShellCase cases[] = {
        {"echo 'include \"globals.mzn\"; array[0..1, 1..2] of var {-3, -2, 0, 5}: x; var "
         "set of 1..2: s; array[1..0] of var bool: e; constraint all_different(x) :: "
         "domain; constraint x[0, 1] in {-3, -2, 5} \\/ card(s) = 1;' > m.mzn; same -a",
         "84\n", NULL, 0},
        {"echo 'var -2.5..1e3: f; var float: g; var int: i; constraint g = 0.1 * f /\\ g "
         ">= int2float(i) /\\ i >= -7; solve :: int_search([i], first_fail, indomain_min) "
         ":: restart_geometric(1.5, 9) maximize i;' > m.mzn; same",
         "1\n", NULL, 0},
        {"cat $INSTANCES/job_shop/{job_shop.mzn,6x6.dzn} > m.mzn; lazuli -c m.mzn "
         "--fzn-format json; lazuli -s m.fzn | grep objective=",
         "*objective=482\n", NULL, 0},
        {"echo 'constraint false;' | lazuli -w -c --fzn-format json --fzn f.fzn -; lazuli "
         "-w f.fzn",
         "=====UNSATISFIABLE=====\n", NULL, 0},
        {"lazuli -c --fzn-format xml m.mzn", "", "*needs fzn or json*", 1},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(json_flatzinc, what_minizinc_writes_is_read) {
    static const ShellCase cases[] = {
        {"solve '\"s\": {\"type\": \"set of int\", \"domain\": [[1, 1], [3, 4]], "
         "\"defined\": true}, \"f\": {\"type\": \"float\", \"domain\": [[2, 2]]}, \"b\": "
         "{\"type\": \"bool\", \"rhs\": true}' '{\"id\": \"set_eq\", \"args\": [\"s\", "
         "{\"set\": [[3, 4]]}], \"defines\": \"s\", \"ann\": [{\"id\": \"mzn_path\", "
         "\"args\": [{\"string\": \"p\"}]}]}, {\"id\": \"bool_clause\", \"args\": [\"a\", "
         "\"none\"]}' '\"arrays\": {\"a\": {\"a\": [\"b\", false]}, \"none\": {\"a\": "
         "[]}}, \"output\": [\"s\", \"f\", \"a\"], '\"$satisfy\"",
         "s = 3..4;\nf = 2.0;\na = [true, false];\n----------\n==========\n", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(json_flatzinc, a_fault_is_reported_with_its_place) {
    static const ShellCase cases[] = {
        {"solve '\"x\": {\"type\": \"text\"}' '' \"$satisfy\"", "",
         "f.fzn:1:30: *expected the type bool*", 1},
        {"solve '\"x\": {\"type\": \"int\", \"domain\": [1, 2]}' '' \"$satisfy\"", "",
         "f.fzn:1:*expected a range*", 1},
        {"solve '\"x\": 3' '' \"$satisfy\"", "", "f.fzn:1:*member \"type\"*", 1},
        {"solve '' '{\"id\": \"bool_eq\", \"args\": [true, null]}' \"$satisfy\"", "",
         "f.fzn:1:*not null*", 1},
        {"solve '' '{\"id\": \"bool_eq\", \"args\": [true, \"y\"]}' \"$satisfy\"", "",
         "f.fzn:1:*'y'*", 1},
        {"solve '' '' '\"output\": [\"y\"], '\"$satisfy\"", "", "f.fzn:1:*the name of a variable*",
         1},
        {"solve '' '' '\"solve\": {\"method\": \"minimize\"}' ", "",
         "f.fzn:1:*member \"objective\"*", 1},
        {"solve '' '' '\"version\": \"1.0\"' ", "", "f.fzn:1:1:*member \"solve\"*", 1},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

#include <criterion/criterion.h>

#include "tests/support/shell.h"

static const char setup[] =
    "echo 'int: n; array[1..3] of var 0..9: x; constraint 3 * x[1] + 5 * x[2] + 7 * x[3] = n; "
    "solve maximize x[1] - x[3];' > m.mzn\n"
    "echo 'n = 29;' > d.dzn; echo 'n = 4;' > none.dzn; echo 'n = 32;' > other.dzn\n"
    "echo 'var 0.0..1.0: f; solve maximize f;' > float.mzn\n"
    "echo 'var 1..3: x; solve satisfy;' > any.mzn\n"
    "echo 'include \"experimental.mzn\"; var 1..9: x; var 1..9: y; constraint x + y >= 12; "
    "solve :: goal_hierarchy([min_goal(x), max_goal(y - x)]) satisfy;' > goals.mzn";

#define BEST "x = [8, 1, 0];\n----------\n==========\n% Certified: the optimum is 8.\n"

Test(certificates, a_claim_is_certified_and_its_file_checks) {
    static const ShellCase cases[] = {
        {"lazuli m.mzn d.dzn --certify", BEST, NULL, 0},
        {"lazuli m.mzn d.dzn -p 2 -a --proof p >/dev/null; lazuli check-proof p m.mzn d.dzn",
         "Certified: the optimum is 8.\n", NULL, 0},
        {"lazuli m.mzn d.dzn --proof p.gz; gzip -t p.gz; lazuli check-proof p.gz m.mzn d.dzn",
         BEST "Certified: the optimum is 8.\n", NULL, 0},
        {"lazuli m.mzn none.dzn --proof p; lazuli check-proof --json-stream p m.mzn none.dzn",
         "=====UNSATISFIABLE=====\n% Certified: there is no solution.\n"
         "{\"type\": \"certificate\", \"status\": \"UNSATISFIABLE\", \"optima\": []}\n",
         NULL, 0},
        {"lazuli goals.mzn --certify --json-stream | tail -2",
         "{\"type\": \"status\", \"status\": \"OPTIMAL_SOLUTION\"}\n"
         "{\"type\": \"certificate\", \"status\": \"OPTIMAL_SOLUTION\", \"optima\": [3, *]}\n",
         NULL, 0},
        {"lazuli -c m.mzn d.dzn; lazuli m.fzn --proof p >/dev/null; lazuli check-proof p m.fzn",
         "Certified: the optimum is 8.\n", NULL, 0},
        {"lazuli \"$INSTANCES\"/rcpsp/{rcpsp.mzn,15.dzn} --certify -s", "*proofTime=*Certified*",
         NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(certificates, a_file_that_does_not_prove_the_claim_is_an_error) {
    static const ShellCase cases[] = {
        {"lazuli m.mzn d.dzn --proof p >/dev/null; lazuli check-proof p m.mzn other.dzn", "",
         "error: p:*", 1},
        {"lazuli m.mzn d.dzn --proof p >/dev/null; head -n -1 p > q; lazuli check-proof q m.mzn "
         "d.dzn",
         "", "error: q:*: the certificate is cut off\n", 1},
        {"lazuli m.mzn d.dzn --proof p.gz >/dev/null; head -c -4 p.gz > q; lazuli check-proof q "
         "m.mzn d.dzn",
         "", "error: cannot read q: the gzip data is cut off\n", 1},
        {"lazuli check-proof m.mzn m.mzn d.dzn", "",
         "error: m.mzn:1:1: this is not a certificate\n", 1},
        {"lazuli check-proof gone m.mzn d.dzn", "", "error: cannot read gone: No such file*", 1},
        {"lazuli check-proof p", "", "error: no model was given*check-proof*", 1},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(certificates, what_is_not_covered_is_refused_by_name) {
    static const ShellCase cases[] = {
        {"lazuli float.mzn --certify", "=====ERROR=====\n",
         "*cannot cover a model with float variables\n", 1},
        {"lazuli any.mzn -a --certify", "=====ERROR=====\n",
         "*cannot cover a list of all solutions\n", 1},
        {"lazuli goals.mzn --goal-tolerance 5% --proof p", "=====ERROR=====\n",
         "*cannot cover goals with a tol*", 1},
        {"lazuli -c m.mzn d.dzn --certify", "", "error: a certificate comes only from solving*", 1},
        {"lazuli m.mzn d.dzn --proof d.dzn", "", "error: d.dzn is an input*", 1},
        {"lazuli m.mzn d.dzn --proof -", "", "error: --proof cannot share standard output*", 1},
        {"echo 'var int: x; solve maximize x;' | lazuli - --certify | grep -c =====UNBOUNDED",
         "0\n", "warning: the claim is withheld*unbounded*", 1},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

// Presolve sees an all_different in the pairs, and the second solve does not.
Test(certificates, a_run_that_is_stopped_first_makes_no_claim_and_leaves_the_old_file) {
    static const ShellCase cases[] = {
        {"echo 'int: n = 24; array[1..n] of var 1..n: x; constraint forall(i, j in 1..n where i < "
         "j)"
         "(x[i] != x[j]); solve minimize max(x);' > holes.mzn; echo old > p;"
         "lazuli holes.mzn --certify --proof p -t 1000 | grep -c ==========; cat p; ls p*",
         "0\nold\np\n", "*p is kept as it was*", 0},
        {"lazuli any.mzn --proof p; ls", "x = 1;\n----------\nany.mzn*other.dzn\n", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

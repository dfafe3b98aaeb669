// Past a limit, the refusal names it, in little memory and processor time.
#include <criterion/criterion.h>

#include "tests/support/shell.h"

// The sanitizers need terabytes of address space.
#ifdef __SANITIZE_ADDRESS__
#define LIMIT_MEMORY ""
#else
#define LIMIT_MEMORY "ulimit -v 2000000\n"
#endif

static const char setup[] =
    LIMIT_MEMORY "ulimit -t 60\n"
                 "million() { yes -- \"$1\" | head -n 1000000 | tr -d '\\n'; }\n"
                 "model() { echo \"$1\" > m.mzn; lazuli m.mzn; }\n";

Test(limits, nesting_is_refused_with_its_place) {
    static const ShellCase cases[] = {
        {"model \"int: n = $(million '(')\"", "", "m.mzn:1:*nested too deeply*", 1},
        {"model \"any: n = $(million '[')\"", "", "m.mzn:1:*nested too deeply*", 1},
        {"model \"any: n = $(million '-')1;\"", "", "m.mzn:1:*nested too deeply*", 1},
        {"model \"$(million 'tuple(')\"", "", "m.mzn:1:*nested too deeply*", 1},
        {"model \"output [$(million '\"\\(')\"", "", "m.mzn:1:*nested too deeply*", 1},
        {"million '[' > d.json; echo 'int: n;' | lazuli - d.json", "", "d.json:1:*nested*500*", 1},
        {"million '{\"a\":' > o.mpc; echo | lazuli - o.mpc", "", "o.mpc:1:*nested*", 1},
        {"(echo 'solve ::'; million 'a(') > f.fzn; lazuli f.fzn", "", "f.fzn:2:*nested*", 1},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(limits, what_never_ends_is_refused) {
    static const ShellCase cases[] = {
        {"model 'function int: f(int: n) = 1 + f(n + 1); var 1..f(0): x;'", "",
         "m.mzn:1:*recursion is too deep*", 1},
        {"model 'predicate p(var int: x) = p(x); var 1..3: x; constraint p(x);'", "",
         "m.mzn:1:*recursion is too deep*", 1},
        {"model 'int: a = b; int: b = a; var a..b: x;'", "", "m.mzn:1:*circular*", 1},
        {"echo 'include \"m.mzn\";' > b.mzn; model 'include \"b.mzn\";'", "", "b.mzn:1:*cyclic*",
         1},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(limits, options_that_never_end_are_refused) {
    static const ShellCase cases[] = {
        {"echo '{\"backend-flags\": \"--param-file o.mpc --param-file o.mpc\"}' > o.mpc; lazuli "
         "o.mpc",
         "", "o.mpc:1:19: *cycle*", 1},
        {"for i in {1..30}; do\n"
         "  echo \"{\\\"param-file\\\": [\\\"$((i + 1))\\\", \\\"$((i + 1))\\\"]}\" > $i\n"
         "done; echo {} > 31; lazuli --param-file 1",
         "", "*more than 1000 parameter files*", 1},
        {"echo \"{\\\"fzn-flags\\\": \\\"$(million --fzn-flags=)\\\"}\" > o.mpc; lazuli o.mpc", "",
         "o.mpc:1:15: *more than 32 deep*", 1},
        {"echo \"{\\\"fzn-flags\\\": \\\"$(million 'x ')\\\"}\" > o.mpc; lazuli o.mpc 2>&1 | grep "
         "-c error",
         "1\n", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(limits, what_is_too_large_is_refused_before_it_is_built) {
    static const ShellCase cases[] = {
        {"model 'array[1..10^12] of var 1..3: x;'", "", "m.mzn:1:1: *too large*", 1},
        {"model 'var set of 1..10^12: s;'", "", "m.mzn:1:1: *2^24*", 1},
        {"model 'any: a = [i | i in 1..10^12]; var 1..a[1]: x;'", "", "m.mzn:1:20: *too large*", 1},
        {"echo 'p cnf 1000000000000 0' > f.cnf; lazuli f.cnf", "", "f.cnf:1:7: *2^28*", 1},
        {"yes | head -c 10000000 | gzip > part; for i in {1..999}; do cat part; done > m.mzn\n"
         "lazuli m.mzn",
         "", "error: cannot read 'm.mzn': it is too large*", 1},
        {"model 'var 1..10^12: x; var 1..10^12: y; constraint x * y = 35 /\\ x > y /\\ y > 1;'",
         "x = 7;\ny = 5;\n----------\n", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(limits, a_formula_that_only_promises_to_be_huge_can_be_stopped) {
    static const ShellCase cases[] = {
        {"echo 'p cnf 268435456 0' > f.cnf; lazuli f.cnf --memory-limit 100", "s UNKNOWN\n",
         "*memory limit of 100 MiB*", 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

#ifndef __SANITIZE_ADDRESS__
// Loading it whole, with a literal for each value, would take more address space than there is,
// which is another message.
Test(limits, one_huge_constraint_stays_within_the_memory_limit) {
    static const ShellCase cases[] = {
        {"stop 'all_different(x)'", "*UNKNOWN*", "*memory limit of 100 MiB*", 0},
        {"stop 'circuit(x)'", "*UNKNOWN*", "*memory limit of 100 MiB*", 0},
        {"stop 'inverse(x, y)'", "*UNKNOWN*", "*memory limit of 100 MiB*", 0},
        {"stop 'global_cardinality(x, [i | i in N], y)' | tail -1", "----------\n", NULL, 0},
        {"stop 'regular(x, 200, 1400, array2d(1..200, N, [j mod 200 + 1 | i in 1..200, j in N]),"
         " 1, 1..9)'",
         "*UNKNOWN*", "*memory limit of 100 MiB*", 0},
    };
    expect_shell_cases("ulimit -v 900000\n"
                       "stop() { echo 'include \"globals.mzn\"; set of int: N = 1..1400;"
                       " array[N] of var N: x; array[N] of var N: y; constraint' \"$1\" > m.mzn\n"
                       "lazuli m.mzn --memory-limit 100 --set value_literals=1000000000; }\n",
                       cases, COUNT_OF(cases));
}
#endif

Test(limits, an_overflow_is_an_error_with_its_place) {
    static const ShellCase cases[] = {
        {"model 'int: n = 9223372036854775807 + 1;'", "", "*m.mzn:1:10: *overflow*", 1},
        {"model 'int: n = 9223372036854775807;'", "*", "m.mzn:1:10: warning: *infinity*", 0},
        {"model 'int: n = 99999999999999999999;'", "", "m.mzn:1:10: *overflow*", 1},
        {"model 'int: n = pow(10, 30);'", "", "m.mzn:1:10: *overflow*", 1},
        {"model 'int: n = round(1e300);'", "", "m.mzn:1:10: *64 bits*", 1},
        {"model 'float: f = 1e300 * 1e300;'", "", "m.mzn:1:12: *overflow*", 1},
        {"model 'var 1..3: x; constraint 2^62 * x * 4 > 1;'", "", "m.mzn:1:25: *overflow*", 1},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

#ifndef __SANITIZE_ADDRESS__
Test(limits, a_small_model_fits_in_a_small_address_space) {
    static const ShellCase cases[] = {
        {"ulimit -v 80000; lazuli $INSTANCES/light_up/{light_up.mzn,60.dzn} --engine sat | tail -1",
         "----------\n", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(limits, running_out_of_memory_says_so) {
    static const ShellCase cases[] = {
        {"model 'array[1..10^9] of var 1..3: x;'", "", "error: out of memory\n", 1},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}
#endif

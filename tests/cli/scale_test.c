// Models that are answered at once, or else not for hours.
#include <criterion/criterion.h>

#include "base/vec.h"
#include "tests/support/shell.h"

#define RUN(model) "lazuli - <<< '" model "'"
#define SHOWS(model, text) \
    { RUN(model), text "\n----------\n", NULL, 0 }
#define PROVES(model, text) \
    { RUN(model), text "\n----------\n==========\n", NULL, 0 }
#define ENDS(model, status) \
    { RUN(model) " | tail -1", status "\n", NULL, 0 }
#define REFUTED(model) ENDS(model, "=====UNSATISFIABLE=====")

#define LONG_ARRAY "int: n = 200000; array[1..n] of int: row = [i mod 7 | i in 1..n]; "
#define SUM_OF_CALLS " output [show(sum(i in 1..n)(at(row, i)))];"

Test(scale, an_array_that_a_loop_passes_on_is_scanned_once) {
    static const ShellCase cases[] = {
        SHOWS(LONG_ARRAY "function int: at(array[int] of 0..6: a, int: i) = a[i];" SUM_OF_CALLS,
              "599997"),
        SHOWS(LONG_ARRAY "function float: at(array[int] of float: a, int: i) = a[i];" SUM_OF_CALLS,
              "599997.0"),
        SHOWS(LONG_ARRAY "function int: at(array[int] of int: a, int: i) = "
                         "let { array[int] of 0..6: b = array1d(a) } in b[i]; int: t = sum(i in "
                         "1..n)(at(row, i)); output [show(t)];",
              "599997"),
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

Test(scale, a_remembered_scan_holds_only_for_its_domain_and_context) {
    static const ShellCase cases[] = {
        {RUN("array[1..99] of int: row = [i | i in 1..99]; test fits(int: k, array[int] of int: a) "
             "= "
             "let { array[int] of 1..k: b = a } in true; output [show([fits(k, row) | k in [99, "
             "99, 98, 99]])];"),
         "[true, true, false, true]\n----------\n", "*", 0},
        PROVES("array[1..99] of var 0..9: x; predicate low(array[int] of var 0..4: y, int: i) = "
               "y[i] > 0; "
               "constraint forall(i in 1..3)(low(x, i) \\/ x[i] = 0); solve maximize 1000 * x[3] + "
               "x[99] - x[1] - x[2] - 2000 * (x[3] > 4); "
               "output [show([x[3], x[99]])];",
               "[4, 4]"),
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

Test(scale, cache_result_holds_in_output_and_for_constraints) {
    static const ShellCase cases[] = {
        {RUN("var 69..70: n; function int: ways(int: k) :: cache_result = if k < 2 then fix(n) - "
             "69 else ways(k - 1) + ways(k - 2) endif; "
             "output [show(ways(70)), \"\\n\"];") " -a | grep -v '^[-=]' | sort",
         "0\n308061521170129\n", NULL, 0},
        SHOWS("array[0..80] of var 0..1: x; predicate on(int: k) :: cache_result = x[k] = 1 /\\ "
              "if k < 2 then true else on(k - 1) /\\ on(k - 2) endif; constraint on(80); output "
              "[show(sum(x))];",
              "81"),
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

#define WIDE "var 0..1000000000: "

Test(scale, a_range_with_variable_ends_is_two_comparisons) {
    static const ShellCase cases[] = {
        PROVES(WIDE
               "a; " WIDE
               "x; constraint a >= 5 /\\ x in a + 1..a + 9; solve minimize x; output [show(x)];",
               "6"),
        PROVES(WIDE "a; " WIDE "x; constraint a <= 5 /\\ x >= a /\\ not (x in a..<a + 9); solve "
                    "minimize x; output [show(x)];",
               "9"),
        PROVES(WIDE
               "a; var opt 0..77: x; constraint x in a..a + 9; solve maximize a; output [show(a)];",
               "77"),
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

Test(scale, bounds_do_not_creep_through_an_array_access) {
    static const ShellCase cases[] = {
        REFUTED("array[1..30] of " WIDE "s; var 1..30: i; constraint forall(t in s)(t < s[i]); "
                "solve :: int_search(s, input_order, indomain_min) satisfy;"),
        REFUTED("array[1..4, 1..4] of " WIDE
                "s; var 1..4: i; var 1..4: j; constraint forall(t in s)(t < s[i, j]);"),
        REFUTED("array[1..4] of " WIDE "s; array[1..4] of " WIDE "t; var 1..4: i; var 1..4: j; "
                "constraint forall(k in 1..4)(s[k] < t[j] /\\ t[k] < s[i]);"),
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

Test(scale, an_unbounded_objective_is_found_whatever_the_annotation) {
    static const ShellCase cases[] = {
        ENDS("var int: a; var int: b; constraint a >= 0 /\\ b >= 0 /\\ a <= b + 10; "
             "solve :: int_search([a, b], input_order, indomain_max) maximize a + b;",
             "=====UNBOUNDED====="),
        ENDS("var int: a; var int: b; constraint abs(a - b) <= 3; solve minimize a + 2 * b;",
             "=====UNBOUNDED====="),
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

#define MAGIC_SERIES(length)                                                         \
    "include \"globals.mzn\"; int: n = " length "; array[1..n] of var 0..n - 1: s; " \
    "constraint global_cardinality(s, [i - 1 | i in 1..n], s) :: domain; "           \
    "solve :: int_search(s, first_fail, indomain_min) satisfy; output [show(s[1])];"

Test(scale, domain_strength_does_not_slow_a_cardinality_constraint) {
    static const ShellCase cases[] = {
        {RUN(MAGIC_SERIES("30")) " -s | awk -F= '/failures/ { print ($2 < 100) }'", "1\n", NULL, 0},
        SHOWS(MAGIC_SERIES("150"), "146"),
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

Test(scale, a_float_domain_may_have_many_values) {
    static const ShellCase cases[] = {
        SHOWS("set of float: q = {k / 3 | k in 1..50000}; var q: a; var q: b; "
              "constraint a + b = 101 /\\ a - b = 23; output [show(a)];",
              "62.0"),
        SHOWS("set of float: q = {sqrt(k) | k in 1..20000}; var q: a; var q: b; "
              "constraint a + b = 130 + sqrt(7) /\\ a - b = 130 - sqrt(7); output [show(a)];",
              "130.0"),
        PROVES("set of float: q = {k / 4 | k in 1..20000}; var 77.3..1e5: a; "
               "constraint a in q \\/ a >= 900; solve minimize a; output [show(a)];",
               "77.5"),
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

#define ASSIGNMENT                                                                \
    "int: n = 60; array[1..n, 1..n] of var 0.0..1.0: x; "                         \
    "constraint forall(i in 1..n)(sum(x[i, ..]) = 1.0 /\\ sum(x[.., i]) = 1.0); " \
    "var float: cost = sum(i, j in 1..n)((1 + abs(i - j)) * x[i, j]); "           \
    "solve :: float_search(x, 0.001, input_order, indomain_split) "

Test(scale, float_search_gives_way_where_it_leads_nowhere) {
    static const ShellCase cases[] = {
        PROVES(ASSIGNMENT "minimize cost; output [show_float(0, 3, cost)];", "60.000"),
        SHOWS(ASSIGNMENT "satisfy; output [show_float(0, 3, sum(x))];", "60.000"),
        {RUN("var float: w; var float: d; var float: h; var float: z = w * d + 2 * h * (w + d); "
             "constraint w >= 0 /\\ d >= 0 /\\ h >= 0 /\\ w * d * h >= 500; "
             "solve :: float_search([z, w, d, h], 0.01, input_order, indomain_split) minimize z; "
             "output [show(round(z))];"),
         "300\n----------\n*", "*", 0},
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

#include <criterion/criterion.h>

#include "tests/support/shell.h"

#define SOLVE(model) "echo '" model "' | lazuli -"
#define SHOW(name) " output [show_float(0, 4, " name ")];"
#define OPTIMAL "\n----------\n==========\n"

Test(floats, linear_models_are_solved_to_the_end) {
    static const ShellCase cases[] = {
        {SOLVE("var float: x; var float: y; constraint x >= 0 /\\ y >= 0 /\\ 0.3 * x + 0.7 * y >= "
               "1.1 "
               "/\\ x - y <= 0.5; var float: z = x + 3 * y; solve minimize z;" SHOW("z")),
         "4.3000" OPTIMAL, NULL, 0},
        {SOLVE("var 0.0..9.0: x; var 0..5: n; constraint x <= 1.5 \\/ x >= 7.25; "
               "constraint x <= 1.3 * n; solve maximize x - n / 10;" SHOW("x")),
         "1.5000" OPTIMAL, NULL, 0},
        {SOLVE("var float: x; var float: y; constraint x - y <= 3; solve maximize x;"),
         "=====UNBOUNDED=====\n", NULL, 0},
        {SOLVE("var int: n; constraint n <= 7; solve minimize 0.5 * n;"), "=====UNBOUNDED=====\n",
         NULL, 0},
        {SOLVE("var float: x; var float: y; constraint x + y >= 2 /\\ 3 * x + 3 * y <= 5.9;"),
         "=====UNSATISFIABLE=====\n", NULL, 0},
        {SOLVE("var 0.0..1e7: x; var 0.0..1e7: y; constraint x < y /\\ x + y >= 1e6; "
               "solve minimize y;" SHOW("y")),
         "500000.0000" OPTIMAL, NULL, 0},
        {SOLVE("var float: x; var float: y; constraint x < y /\\ y <= x;"),
         "=====UNSATISFIABLE=====\n", NULL, 0},
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

Test(floats, rounded_constants_do_not_make_a_model_unsatisfiable) {
    static const ShellCase cases[] = {
        {SOLVE("var 0..1: a; var 0..1: b; constraint 0.1 * a + 0.2 * b = 0.3;"),
         "a = 1;\nb = 1;\n----------\n", NULL, 0},
        {SOLVE("var 0.1..1.0: x; var 0.2..1.0: y; constraint x + y <= 0.3;" SHOW("x")),
         "0.1000\n----------\n", NULL, 0},
        {SOLVE("var 0.1..1.0: x; var 0.2..1.0: y; constraint x + y = 0.3;" SHOW("y")),
         "0.2000\n----------\n", NULL, 0},
        {SOLVE("var float: x; var float: y; constraint x = 0.1 /\\ y = 0.2 /\\ x + y = 0.3;" SHOW(
             "y")),
         "0.2000\n----------\n", NULL, 0},
        {SOLVE("var 0.0..1.0: x; constraint x > 0 /\\ x < 1e-12;" SHOW("x")),
         "0.0000\n----------\n", NULL, 0},
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

Test(floats, curves_are_solved_by_bisection) {
    static const ShellCase cases[] = {
        {SOLVE("var float: x; constraint x >= 0 /\\ x * x + x = 3;" SHOW("x")),
         "1.3028\n----------\n", NULL, 0},
        {SOLVE("var -5.0..5.0: x; constraint cos(x) = x;" SHOW("x")), "0.7391\n----------\n", NULL,
         0},
        {SOLVE("var 0.1..9.0: r; var 0.1..9.0: h; constraint r * r * h = 2; "
               "var float: z = r * r + r * h; solve minimize z;" SHOW("z")),
         "3.0000" OPTIMAL, NULL, 0},
        {SOLVE(
             "var 0.0..20.0: x; var float: z = x * sin(x) + exp(-x); solve maximize z;" SHOW("z")),
         "18.2589" OPTIMAL, NULL, 0},
        {SOLVE("var float: x; constraint exp(x) + x * x <= 0.5;"), "=====UNSATISFIABLE=====\n",
         NULL, 0},
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

Test(floats, float_search_is_followed_to_its_precision) {
    static const ShellCase cases[] = {
        {SOLVE("var 0.0..8.0: x; constraint x * x >= 2; solve :: float_search([x], 0.00001, "
               "input_order, indomain_reverse_split) satisfy;" SHOW("x")),
         "8.0000\n----------\n", NULL, 0},
        {SOLVE("var 0.0..8.0: x; constraint x * x >= 2; solve :: float_search([x], 0.00001, "
               "input_order, indomain_split) satisfy;" SHOW("x")),
         "1.4142\n----------\n", NULL, 0},
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

Test(floats, a_continuum_of_solutions_is_not_called_complete) {
    static const ShellCase cases[] = {
        {SOLVE("var 1.0..2.0: x;") " -a", "x = *;\n----------\n", NULL, 0},
        {SOLVE("var 1.0..2.0: x;") " --engine sat", "*", "*not supported by --engine sat*", 1},
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

Test(floats, a_bound_that_is_posted_later_still_allows_a_proof) {
    static const ShellCase cases[] = {
        {SOLVE("var int: x; var int: z = 7 * x * x; constraint x in 2..5; solve minimize z;"),
         "x = 2;" OPTIMAL, NULL, 0},
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

#define BEST(model, answer) \
    { SOLVE(model " output [show(a)];"), answer OPTIMAL, NULL, 0 }
#define NONE(model) \
    { SOLVE(model), "=====UNSATISFIABLE=====\n", "*", 0 }

Test(floats, decimal_ties_are_ties_and_epsilons_count) {
    static const ShellCase cases[] = {
        BEST("var 0..10: a; constraint a + 0.3 <= 2.3; solve maximize a;", "2"),
        BEST("var 0..10: a; constraint a + 1.3 > 2.3; solve minimize a;", "2"),
        BEST("var 0..100: a; constraint 62.5 * a < 5000.0 + 1e-9; solve maximize a;", "80"),
        BEST("var 0..2000000000: a; constraint a < 1e9 + 1e-9; solve maximize a;", "1000000000"),
        BEST("var 0..9: a; constraint 0.1 * a <= 1000000.1 - 999999.8; solve maximize a;", "3"),
        BEST("var 0..2000: a; constraint 0.1 * a <= sum(i in 1..1000)(0.1); solve maximize a;",
             "1000"),
        BEST("var 0..9: a; constraint 0.30000000000000004 * a <= 0.9; solve maximize a;", "2"),
        BEST("var 0..9: a; var 0.0..100.3 - 100.0: x = 0.1 * a; solve maximize a;", "3"),
        BEST("var 1..99: a; constraint sqrt(2.0) * a <= sqrt(8.0); solve maximize a;", "2"),
        BEST("var 1..99: a; constraint sqrt(a) < 3; solve maximize a;", "8"),
        BEST("var 1..2000: a; constraint ln(a) / ln(10) >= 3; solve minimize a;", "1000"),
        BEST("var 1..10: a; var 1.0..100.0: x; constraint 120.0 / x = a; solve minimize a;", "2"),
        NONE("var 37..40: a; var float: x; constraint x = a /\\ 0.34 * x != 12.0 * a /\\ "
             "0.38 * x = 14.060000001;"),
        NONE("var 1..2: a; var -1..1: b; var float: y; constraint 0.1 / y = b / a /\\ floor(y) > "
             "0;"),
        NONE("constraint lazuli_float_element(1, 1, [0.1, 25.0], 0.100000001);"),
        NONE("var -2.1..1.9: u; var 0.7..1.7: v; constraint 3.2 * v - 1.3 * u < 5.57 /\\ "
             "0.34 * v - 3.4 * u <= 0.918 /\\ 3.7 * u - 9.0 * v <= -15.67;"),
        NONE("var 0..99: a; constraint sqrt(a) * sqrt(a) != a;"),
        NONE("var 0.7..1.0: x; var 0.1..1.0: y; constraint x + y < 0.8;"),
        NONE("var 0.0..1.0: x; var 0.0..1.0: y; constraint x + y <= 0.5 - 1e-10 /\\ x + y >= 0.5;"),
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

#define AB "var 0..3: a; var 0..9: b; "
#define BEST_AB(constraint, answer)                                                    \
    {                                                                                  \
        SOLVE(AB constraint " solve maximize 10 * a + b; output [show(10 * a + b)];"), \
            answer OPTIMAL, NULL, 0                                                    \
    }

Test(floats, the_last_digits_of_a_long_constant_count) {
    static const ShellCase cases[] = {
        BEST_AB("constraint 1e12 * a + 0.001 * b < 3e12 + 0.002;", "31"),
        BEST_AB("constraint 1e12 * a + 0.001 * b <= 3e12 + 0.002;", "32"),
        BEST_AB("constraint 1e12 * a + 0.001 * b = 3000000000000.002;", "32"),
        BEST_AB("float: c = sum([3e12, 0.004]) * 0.5; constraint not (5e11 * a + 0.001 * b >= c);",
                "31"),
        BEST_AB("constraint 1e12 * a - 3e12 + 0.00001 * b < 0.00002;", "31"),
        BEST_AB("constraint 1e12 * a - 3e12 < 1e-9;", "39"),
        BEST_AB("constraint 1e9 * a - 1e-7 * b >= 3e9 - 1.5e-7;", "31"),
        BEST_AB("constraint a < 1.0000000000000002;", "19"),
        BEST_AB("constraint 0.3 * a < 0.30000000000000004;", "19"),
        BEST_AB("constraint 0.1 * b <= 0.7999999999999999;", "37"),
        BEST_AB("constraint 0.1 * b = 0.1 + 0.2;", "33"),
        BEST_AB("var float: y = 2e12 * a + 0.05 * b; constraint y >= 1.0 /\\ b = 4 - a;", "31"),
        BEST_AB("var float: y = 1e12 * a + 0.001 * b; constraint y < 3e12 + 0.002;", "31"),
        BEST_AB("constraint 1.0000000000000002 * a > 3.0;", "39"),
        BEST_AB("constraint 0.1 * a + 0.2 * b <= 0.29999999999999999;", "20"),
        BEST_AB("constraint 1e18 * a - 3e18 + 0.001 * b <= 0.0;", "30"),
        BEST_AB("var float: y = 1e8 * a + 3e-9 * b + 0.3; constraint y = 300000000.3 + 3e-9;",
                "31"),
        BEST_AB("constraint max(1e6 * a + 1e-7 * b, -1.0 * b) < 3e6 + 2e-7;", "31"),
        BEST_AB("var 0.0..3e12 + 0.002: y = 1e12 * a + 0.001 * b;", "32"),
        BEST_AB("constraint 0.30000000000000004 * b in {0.60000000000000008, 0.9} union {2.7};",
                "32"),
        BEST("var 1..2: a; solve minimize [3e12 + 0.0002, 3e12 + 0.0001][a];", "2"),
        {"echo 'float: c; var 0..3: a; constraint 0.1 * a <= c; solve maximize a;' > m.mzn; "
         "lazuli m.mzn --cmdline-json-data '{\"c\": 0.29999999999999999}'",
         "a = 2;" OPTIMAL, NULL, 0},
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

Test(floats, parameters_round_as_in_minizinc_and_fixed_variables_do_not) {
    static const ShellCase cases[] = {
        {SOLVE("output [show([0.1 + 0.2 = 0.3, 0.1 + 0.2 in 0.0..0.3]), show(floor(0.29 * 100))];"),
         "[false, false]28\n----------\n", NULL, 0},
        {SOLVE("var int: n = 100; var int: k = floor(0.29 * n); output [show(k)];"),
         "29\n----------\n", NULL, 0},
        {SOLVE("var 0..9: a; constraint a = 1; constraint 0.1 * a + 0.2 * a <= 0.3; "
               "constraint [0.1 * a + 0.2] = [0.3] /\\ 0.1 * a + 0.2 in {0.3};"),
         "a = 1;\n----------\n", NULL, 0},
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

// One float in fifty is by chance the nearest to a long decimal, and must not be taken for that.
Test(floats, a_computed_parameter_equals_the_same_function_of_a_variable) {
    static const ShellCase cases[] = {
        {SOLVE("var 1..500: a; constraint 3 * sqrt(a) != [3 * sqrt(n) | n in 1..500][a] \\/ "
               "ln(a) != [ln(n) | n in 1..500][a] \\/ "
               "47302 / a != [47302 / n | n in 1..500][a];"),
         "=====UNSATISFIABLE=====\n", NULL, 0},
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

Test(floats, no_tolerance_hides_a_better_choice_of_integers) {
    static const ShellCase cases[] = {
        BEST("var 1..900: a; solve maximize 1.7e9 + sqrt(a);", "900"),
        BEST("var 1..900: a; solve maximize 1e15 + sqrt(a);", "900"),
        BEST("var 1..900: a; solve maximize 1e-12 * ln(a);", "900"),
        BEST("var 1..900: a; var 0.0..1.0: x; solve maximize 1.7e9 + sqrt(a) + x;", "900"),
        BEST("var 1..1000000000: a; solve minimize abs(sqrt(a) - 12345.6);", "152413839"),
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

Test(floats, equal_optima_are_not_tried_one_by_one) {
    static const ShellCase cases[] = {
        {SOLVE(
             "include \"globals.mzn\"; array[1..14] of var 1..14: s; constraint all_different(s); "
             "var float: z = sum(i in 1..14)([sqrt(k + 1) | k in 1..14][s[i]]); solve minimize "
             "z;" SHOW("z")),
         "39.4692" OPTIMAL, NULL, 0},
        {SOLVE(
             "include \"globals.mzn\"; array[1..14] of var 1..14: s; constraint all_different(s); "
             "var float: z = sum(i in 1..14)([k * 0.12345678901234567 | k in 1..14][s[i]]); "
             "solve minimize z;" SHOW("z")),
         "12.9630" OPTIMAL, NULL, 0},
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

Test(floats, a_tie_of_long_constants_is_refuted_once) {
    static const ShellCase cases[] = {
        NONE("float: p = 1.2345678901234567; array[1..40] of var 0.0..9.0: x; "
             "constraint forall(i in 2..40)(x[i] = x[i - 1] + p / 10 \\/ x[i] = p); "
             "var 0.0..9.0: u; var 0.0..9.0: v; constraint v = u + p /\\ (v - u > p \\/ u + p > "
             "v);"),
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

Test(floats, bounds_beyond_those_of_the_simplex_get_an_answer) {
    static const ShellCase cases[] = {
        BEST("var 0.0..1e30: a; solve maximize a;", "1e+30"),
        BEST("var 0.0..1e19: x; var 0.0..1e19: a; constraint x + 2 * a <= 1.5e19; "
             "solve maximize x + a;",
             "2.5e+18"),
        BEST("var float: a; var float: y; constraint a + y <= 1e25 /\\ a - y <= 1e24; "
             "solve maximize a;",
             "5.5e+24"),
        BEST("var 1e30..1e31: x; var 0.0..5.0: a; var 0.0..5.0: y; "
             "constraint a + 2 * y <= 4 /\\ 2 * a + y <= 5; solve maximize a + y;",
             "2.0"),
        BEST(
            "var 0.0..1e30: x; var 0..5: a; constraint x <= 1e22 * a; solve maximize x - 1e21 * a;",
            "5"),
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

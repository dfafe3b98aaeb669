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

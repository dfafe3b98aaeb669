// No claim rests on the limit on integers, and models with `var int` are still proved.
#include <criterion/criterion.h>

#include "base/vec.h"
#include "tests/support/shell.h"

#define RUN(flags, model) "lazuli " flags " - <<< '" model "' | tail -1"
#define SOLVED(model) \
    { RUN("", model), "----------\n", "*proves nothing*", 0 }
#define UNDECIDED(model) \
    { RUN("", model), "=====UNKNOWN=====\n", "*proves nothing*", 0 }
#define REFUTED(model) \
    { RUN("-w", model), "=====UNSATISFIABLE=====\n", NULL, 0 }
#define UNBOUNDED(model) \
    { RUN("", model), "=====UNBOUNDED=====\n", NULL, 0 }
#define OPTIMUM(value, model)                                             \
    {                                                                     \
        "lazuli --output-objective - <<< '" model "'",                    \
            "*_objective = " value ";\n----------\n==========\n", NULL, 0 \
    }

#define XY "var int: x; var int: y;"
#define HELPER "var 0..9000000: x; var int: y; constraint y >= 10^12 * x;"

Test(beyond_limit, an_optimum_that_the_limit_sets_is_not_claimed) {
    static const ShellCase cases[] = {
        SOLVED(HELPER "solve maximize x;"),
        SOLVED(XY "constraint x >= 0 /\\ x * x <= 9 * 10^12 /\\ y >= 10^12 * x; solve maximize x;"),
        SOLVED(XY "var bool: b; constraint x in 1..4 /\\ (b \\/ x = 1) /\\ (b -> y >= 2^60 * x);"
                  "solve maximize x;"),
        SOLVED("var 0..70: n; var int: y; constraint y >= pow(2, n); solve maximize n;"),
        SOLVED("var int: x; var 0..9: z; constraint x div 2^60 >= z; solve maximize z;"),
        SOLVED("var 0..2^61 - 1: y; var int: x; constraint x = y + 1000; solve maximize y;"),
        SOLVED("var int: x; constraint x <= 2^61; solve maximize x;"),
        SOLVED("var 0..9223372036854775807: x; solve maximize x;"),
        SOLVED("var int: x; constraint x in 0..2^62 - 1 + 2^62; solve maximize x;"),
        SOLVED("include \"experimental.mzn\"; var 0..3: a;" HELPER
               "solve :: goal_hierarchy([max_goal(a), max_goal(x)]) satisfy;"),
    };
    expect_shell_cases("true", cases, COUNT_OF(cases));
}

Test(beyond_limit, a_model_whose_solutions_lie_beyond_is_not_refuted) {
    static const ShellCase cases[] = {
        UNDECIDED(HELPER "constraint x >= 3000000;"),
        UNDECIDED("array [0..62] of var int: y; constraint y[0] <= -1;"
                  "constraint forall (i in 1..62) (y[i] <= 2 * y[i - 1]);"),
        UNDECIDED("array [0..3] of var int: y; constraint y[0] >= 1;"
                  "constraint forall (i in 1..3) (y[i] >= y[i - 1] + 2^60);"),
        UNDECIDED("var int: x; constraint x >= 1 /\\ x * x > 4 * 10^9 * x;"),
        UNDECIDED("var int: x; constraint x >= 2^61; constraint x != 2^61;"),
        UNDECIDED("var int: x; constraint x - 1000 in 2^61 - 5..2^61 - 1;"),
    };
    expect_shell_cases("true", cases, COUNT_OF(cases));
}

Test(beyond_limit, listings_bounds_and_flatzinc_claim_no_more) {
    static const ShellCase cases[] = {
        {RUN("-a", "var 1..4: x; var int: y; constraint y = 2^60 * x;"), "----------\n",
         "*proves nothing*", 0},
        {"lazuli -w -s m.mzn | grep -c 'objectiveBound\\|====='", "0\n", NULL, 1},
        {"lazuli -c m.mzn && lazuli m.fzn | tail -1", "----------\n", "*proves nothing*", 0},
        {"lazuli --warm-start <(echo 'x = 2305843009213693952;') - <<< 'var int: x; solve maximize "
         "x;'"
         "| tail -1",
         "=====UNBOUNDED=====\n", NULL, 0},
    };
    expect_shell_cases("echo '" HELPER "solve maximize x;' > m.mzn", cases, COUNT_OF(cases));
}

Test(beyond_limit, ordinary_models_are_proved) {
    static const ShellCase cases[] = {
        OPTIMUM("0", HELPER "solve minimize x;"),
        OPTIMUM("1000", HELPER "constraint x <= 1000; solve maximize x;"),
        OPTIMUM("1", XY "constraint x > y; solve minimize x - y;"),
        OPTIMUM("7", XY "constraint x * y >= 10 /\\ x >= 0 /\\ y >= 0; solve minimize x + y;"),
        OPTIMUM("38", "var int: x; constraint x >= 0 /\\ x mod 7 = 3 /\\ x mod 11 = 5;"
                      "solve minimize x;"),
        OPTIMUM("-13", XY "solve minimize x * x + y * y - 4 * x - 6 * y;"),
        OPTIMUM("100", XY "constraint x + y = 20; solve maximize x * y;"),
        OPTIMUM("729", "var int: x; constraint x = 3 \\/ x = 9; solve maximize x * x * x;"),
        OPTIMUM("30", "var int: n; constraint n >= 0 /\\ sqrt(n) <= 5.5; solve maximize n;"),
        OPTIMUM("4",
                XY "var 1..5: a; constraint x * y >= a /\\ 2 * a + x * 0 != 10; solve maximize a;"),
        {RUN("-a", "var 1..9: x; constraint x = 3 \\/ let { var int: y } in y * y = x;"),
         "==========\n", NULL, 0},
        REFUTED(XY "constraint x < y /\\ y < x;"),
        REFUTED(XY "constraint x + y = 10 /\\ x - y = 3;"),
        {RUN("-a", XY "constraint 2 * x + 3 * y = 12 /\\ x + y = 5;"), "==========\n", NULL, 0},
        {RUN("-a", "var int: x; constraint x^3 - 6 * x^2 + 11 * x = 6;"), "==========\n", NULL, 0},
    };
    expect_shell_cases("true", cases, COUNT_OF(cases));
}

Test(beyond_limit, a_ray_proves_an_objective_unbounded) {
    static const ShellCase cases[] = {
        UNBOUNDED("var 0..infinity: x; solve maximize x;"),
        UNBOUNDED(XY "constraint x >= 0 /\\ y >= 0 /\\ x <= y + 10; solve maximize x + y;"),
        UNBOUNDED(XY "constraint y >= 10^12 * x; solve maximize x;"),
        UNBOUNDED(XY "constraint x >= 1 /\\ y >= 1; solve maximize x * y;"),
        UNBOUNDED(XY "solve maximize max(x, y) + abs(x);"),
        UNBOUNDED("var int: x; constraint x mod 7 = 3; solve maximize x;"),
    };
    expect_shell_cases("true", cases, COUNT_OF(cases));
}

#include <criterion/criterion.h>

#include "tests/support/shell.h"

// Thirty bars in one column, of a strip that is declared taller than all of them together.
static const char strip[] =
    "echo 'include \"diffn.mzn\"; array[1..30] of int: height = [2 + i mod 3 | i in 1..30];"
    "array[1..30] of var 0..200: y; var 0..300: top;"
    "constraint diffn([i mod 2 | i in 1..30], y, [3 | i in 1..30], height);"
    "constraint forall(i in 1..30)(y[i] + height[i] <= top);"
    "solve minimize top; output [show(top)];' > strip.mzn";

#define SOLVE "lazuli -f -t 60000 --set presolve=0 strip.mzn"

Test(packing, the_load_on_an_open_strip_bounds_its_height) {
    static const ShellCase cases[] = {
        {SOLVE " --set expand_diffn=0", "90\n----------\n==========\n", NULL, 0},
        {SOLVE " --set expand_diffn=2", "90\n----------\n==========\n", NULL, 0},
    };
    expect_shell_cases(strip, cases, COUNT_OF(cases));
}

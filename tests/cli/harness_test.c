// The shell cases notice what a pipeline would hide.
#include <criterion/criterion.h>

#include "tests/support/shell.h"

Test(harness, a_crash_inside_a_pipeline_fails_the_case) {
    static const ShellCase cases[] = {
        {"program=bash; lazuli -c 'kill -KILL $$' | wc -l", "0\n", "*", 99},
        {"program=bash; lazuli -c 'exit 1' | wc -l", "0\n", NULL, 0},
    };
    expect_shell_cases("", cases, COUNT_OF(cases));
}

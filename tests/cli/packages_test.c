// What the first `make demo` asks of apt, on a machine that has no compiler yet.
#include <criterion/criterion.h>

#include "tests/support/shell.h"

// The only programs are a few basic ones, and an apt-get that prints its arguments.
static const char bare_machine[] =
    "mkdir bin; for tool in bash env find id make nproc sed; do ln -s $(type -P $tool) bin; done\n"
    "printf '#!/bin/sh\\necho apt-get \"$@\"\\n' > bin/apt-get\n"
    "printf '#!/bin/sh\\nexec \"$@\"\\n' > bin/sudo; chmod +x bin/apt-get bin/sudo\n"
    "bare() { env -i PATH=\"$PWD/bin\" \"$@\"; }";

Test(packages, none_is_tied_to_the_version_of_a_compiler_that_is_not_there_yet) {
    static const ShellCase cases[] = {
        {"bare \"$TESTS/../scripts/install-packages\" build | tail -1",
         "apt-get -qq install --yes --no-install-recommends gcc libc6-dev zlib1g-dev libcsv-dev "
         "libnauty-dev g++ "
         "libcadical-dev coinor-libclp-dev liblapack-dev libbz2-dev gfortran\n",
         NULL, 0},
    };
    expect_shell_cases(bare_machine, cases, COUNT_OF(cases));
}

Test(packages, make_needs_no_compiler_before_it_has_installed_one) {
    static const ShellCase cases[] = {
        {"bare make -C \"$TESTS/..\" --no-print-directory --dry-run clean", "rm -rf build\n", NULL,
         0},
    };
    expect_shell_cases(bare_machine, cases, COUNT_OF(cases));
}

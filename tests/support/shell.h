// Runs shell commands in a fresh folder, where `lazuli` is the program under test, and $INSTANCES
// and $TESTS are the project's folders.
#ifndef TESTS_SUPPORT_SHELL_H
#define TESTS_SUPPORT_SHELL_H

#include <stddef.h>

#include "base/attributes.h"

// In an expected text, * stands for any run of characters.
typedef struct {
    const char *command;
    const char *output;
    const char *errors; // null for none
    int status;
} ShellCase;

// The `setup` command runs before each case's, and writes the files that they share.
void expect_shell_cases(const char *setup, const ShellCase *cases, size_t count);

#endif

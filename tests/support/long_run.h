// What the environment asks of a random test. docs/testing.md lists the variables.
#ifndef TESTS_SUPPORT_LONG_RUN_H
#define TESTS_SUPPORT_LONG_RUN_H

#include <stdbool.h>

#include "base/text.h"

uint64_t long_run_first_seed(uint64_t otherwise);
uint64_t long_run_cases(uint64_t otherwise);
bool long_run_isolates(void);

// Runs the test in a child process, and returns its verdict. A crash or a hang gives 1.
int run_isolated(int (*test)(const void *context, Text *complaint), const void *context,
                 Text *complaint);

#endif

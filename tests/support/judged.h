// A test that passes whenever brute force gives up could pass without comparing anything.
#ifndef TESTS_SUPPORT_JUDGED_H
#define TESTS_SUPPORT_JUDGED_H

#include "tests/support/random_case.h"

// The campaign's test adds one to `judged` for each case that it really compares. At least a third
// must be, unless the cases run in child processes, whose counts are lost.
void campaign_assert_judged(Campaign campaign, const uint64_t *judged);

#endif

// The one part of the random tester that needs Criterion.
#include <criterion/criterion.h>
#include <stdio.h>

#include "tests/support/random_case.h"

// The report goes straight to standard error, because Criterion cuts long messages short.
void campaign_assert(Campaign campaign) {
    Text report = {0};
    bool passed = campaign_run(campaign, &report);
    fputs(text_string(&report), stderr);
    VEC_FREE(&report);
    cr_assert(passed, "a random case failed; it is shown above, shrunk");
}

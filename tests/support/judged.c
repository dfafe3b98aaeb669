#include "tests/support/judged.h"

#include <criterion/criterion.h>
#include <inttypes.h>

#include "tests/support/long_run.h"

void campaign_assert_judged(Campaign campaign, const uint64_t *judged) {
    uint64_t before = *judged;
    campaign_assert(campaign);
    uint64_t count = *judged - before;
    uint64_t cases = long_run_cases(campaign.cases);
    cr_assert(long_run_isolates() || 3 * count >= cases,
              "only %" PRIu64 " of %" PRIu64 " cases were judged", count, cases);
}

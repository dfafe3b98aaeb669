// Lists that outgrow their tables while they are being drafted.
#include "model/structure/lists/draft.h"

#include <criterion/criterion.h>

enum { SITES = 200 };

// With as many lists as items, costs that differ from list to list are too many.
Test(draft, a_sum_may_follow_the_cost_that_made_it_too_large) {
    uint32_t ends[SITES];
    bool is_item[SITES];
    for (uint32_t i = 0; i < SITES; i++) {
        ends[i] = OUTSIDE;
        is_item[i] = true;
    }
    Lists lists = {.coding.site_count = SITES};
    ListDraft draft;
    cr_assert(
        draft_begin(&draft, &lists, (IndexSpan){ends, SITES}, (IndexSpan){ends, SITES}, is_item));
    Leg leg = {.list = 1, .from = 2, .to = 3};
    draft_cost(&draft, leg, 5);
    draft_sum(&draft, &(LegAmount){leg, 5}, 1, 10, false);
    cr_assert_not(draft_end(&draft, true));
}

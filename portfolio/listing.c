#include "portfolio/listing.h"

#include "workers/claims.h"

void listing_init(Listing *listing, Allotment *allotments, uint32_t count) {
    *listing = (Listing){.is_busy = NEW_ARRAY(bool, count)};
    allotment_give(&allotments[0], NULL, 0);
    listing->is_busy[0] = allotments[0].takes_part = true;
}

void listing_free(Listing *listing) {
    while (listing->spare_cubes.count > 0) {
        BoundVec cube = VEC_POP(&listing->spare_cubes);
        VEC_FREE(&cube);
    }
    VEC_FREE(&listing->spare_cubes);
    memory_free(listing->is_busy);
}

static void take_report(Listing *listing, uint32_t thread, Allotment *allotment) {
    CubeReport *report = &allotment->report;
    if (report->split.count > 0) {
        VEC_PUSH(&listing->spare_cubes, report->split);
        report->split = (BoundVec){0};
    }
    if (report->is_done) listing->is_busy[thread] = false;
    allotment_clear_report(allotment);
}

static void give_spare_cube(Listing *listing, uint32_t thread, Allotment *allotment) {
    BoundVec *cube = &VEC_LAST(&listing->spare_cubes);
    allotment_give(allotment, cube->items, cube->count);
    VEC_FREE(cube);
    listing->spare_cubes.count--;
    listing->is_busy[thread] = true;
}

// A spare cube is kept in hand, so that a thread that finishes need not wait for the next.
void listing_trade(Listing *listing, Shared *shared, Allotment *allotments, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) take_report(listing, i, &allotments[i]);
    bool is_finished = true;
    for (uint32_t i = 0; i < count; i++) {
        if (!listing->is_busy[i] && allotments[i].takes_part && listing->spare_cubes.count > 0)
            give_spare_cube(listing, i, &allotments[i]);
        if (listing->is_busy[i] && !allotments[i].takes_part) claim_stop(shared);
        is_finished &= !listing->is_busy[i];
    }
    for (uint32_t i = 0; i < count; i++)
        allotments[i].cube.is_wanted = listing->spare_cubes.count == 0;
    if (!is_finished || shared_is_over(shared)) return;
    (listing->spare_cubes.count == 0 ? claim_no_more_solutions : claim_stop)(shared);
}

#include "portfolio/listing.h"

#include "workers/claims.h"

void listing_init(Listing *listing, CubeMailbox *mailboxes, uint32_t count) {
    *listing = (Listing){.is_busy = NEW_ARRAY(bool, count)};
    cube_mailbox_give(&mailboxes[0], NULL, 0);
    listing->is_busy[0] = mailboxes[0].takes_part = true;
}

void listing_free(Listing *listing) {
    while (listing->spare_cubes.count > 0) {
        BoundVec cube = VEC_POP(&listing->spare_cubes);
        VEC_FREE(&cube);
    }
    VEC_FREE(&listing->spare_cubes);
    memory_free(listing->is_busy);
}

static void take_report(Listing *listing, uint32_t thread, CubeMailbox *mailbox) {
    CubeReport *report = &mailbox->report;
    if (report->split.count > 0) {
        VEC_PUSH(&listing->spare_cubes, report->split);
        report->split = (BoundVec){0};
    }
    if (report->is_done) listing->is_busy[thread] = false;
    cube_mailbox_clear_report(mailbox);
}

static void give_spare_cube(Listing *listing, uint32_t thread, CubeMailbox *mailbox) {
    BoundVec *cube = &VEC_LAST(&listing->spare_cubes);
    cube_mailbox_give(mailbox, cube->items, cube->count);
    VEC_FREE(cube);
    listing->spare_cubes.count--;
    listing->is_busy[thread] = true;
}

// A spare cube is kept in hand, so that a thread that finishes need not wait for the next.
void listing_trade(Listing *listing, Shared *shared, CubeMailbox *mailboxes, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) take_report(listing, i, &mailboxes[i]);
    bool is_finished = true;
    for (uint32_t i = 0; i < count; i++) {
        if (!listing->is_busy[i] && mailboxes[i].takes_part && listing->spare_cubes.count > 0)
            give_spare_cube(listing, i, &mailboxes[i]);
        if (listing->is_busy[i] && !mailboxes[i].takes_part) claim_stop(shared);
        is_finished &= !listing->is_busy[i];
    }
    for (uint32_t i = 0; i < count; i++)
        mailboxes[i].cube.is_wanted = listing->spare_cubes.count == 0;
    if (!is_finished || shared_is_over(shared)) return;
    (listing->spare_cubes.count == 0 ? claim_no_more_solutions : claim_stop)(shared);
}

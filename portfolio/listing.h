// One listing of solutions, split among threads. The first starts with the whole space. A busy
// thread cuts off a cube that it has not entered yet when another has use for one, so the cubes
// never overlap, and each solution is found once (Zhang, Bonacina and Hsiang, "PSATO", 1996).
#ifndef PORTFOLIO_LISTING_H
#define PORTFOLIO_LISTING_H

#include "workers/cube.h"
#include "workers/shared.h"

typedef struct {
    VEC(BoundVec) spare_cubes;
    bool *is_busy; // by thread
} Listing;

void listing_init(Listing *listing, CubeMailbox *mailboxes, uint32_t count);
void listing_free(Listing *listing);
// Takes in the reports and gives new cubes. It ends the search once all cubes are done, or if a
// thread has left one undone. `shared` must have the solutions that came before the reports.
void listing_trade(Listing *listing, Shared *shared, CubeMailbox *mailboxes, uint32_t count);

#endif

// A complete search's side of a divided search (cube.h): entering the thread's cube, and reporting
// on it. Where the thread takes no part, the cube is empty and these do nothing.
#ifndef WORKERS_CUBE_SEARCH_H
#define WORKERS_CUBE_SEARCH_H

#include "workers/searcher.h"

// A zeroed one is ready.
typedef struct {
    BoundVec bounds; // the cube, or what is left of it once the search has refuted its end
    uint64_t edition, next_lookahead;
} CubeSearch;

// Returns whether the thread has been given a new cube, which the search must then enter.
bool cube_search_take(CubeSearch *cube, const Shared *shared);
void cube_search_enter(const CubeSearch *cube, Searcher *searcher);
// The search has refuted its assumptions. It can go on above the last of them that this took.
void cube_search_note_core(CubeSearch *cube, Searcher *searcher);
// It has listed all solutions of its cube.
void cube_search_finish_listing(const CubeSearch *cube, Shared *shared);
// Whether it is a part of a listing, and has no cube to list.
bool cube_search_is_idle(const Shared *shared);
// Whether it is done with its cube, and had better report that than go on.
bool cube_search_ends_turn(const Shared *shared);
// Between turns: finds a place to halve the cube at, or in a listing cuts off a part, if it is
// time.
void cube_search_offer_split(CubeSearch *cube, Searcher *searcher);

#endif

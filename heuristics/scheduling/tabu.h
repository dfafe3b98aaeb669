// Tabu search on one critical path of a shop. A move takes an operation to an end of its block or
// from an end into the block (N7 of Zhang, Li, Guan and Rao, 2007), anywhere in the block if there
// are set-ups, or to another machine (Mastrolilli and Gambardella, 2000). Moves are judged by the
// longest path through the operations that they shift (Balas and Vazacopoulos, 1998). It is tabu to
// restore the order of a pair, or the mode of an operation, that a recent move has changed.
#ifndef HEURISTICS_SCHEDULING_TABU_H
#define HEURISTICS_SCHEDULING_TABU_H

#include <stdbool.h>
#include <stdint.h>

#include "base/random.h"
#include "heuristics/scheduling/shop.h"

// An operation on the critical path.
typedef struct {
    uint32_t operation;
    Tick duration;
    Tick waits[2]; // by ShopSide: see shop_job_wait
} Step;

// The best of the moves offered so far. Ties are broken at random.
typedef struct {
    Move move;
    Tick estimate;
    uint32_t ties;
} Pick;

typedef struct {
    Shop shop;
    Random random;
    uint32_t *expiries; // by the hash of a pair: the iteration at which it stops being tabu
    uint32_t iteration;

    Step *path; // from the end of the schedule to its start
    uint32_t path_length;
    Pick allowed, forbidden;
    ActivityList best;
    Tick best_makespan;
    uint64_t improvements;
    uint64_t stalled; // iterations since the best was found
} Tabu;

void tabu_init(Tabu *tabu, const Schedule *schedule, uint64_t seed);
void tabu_free(Tabu *tabu);
void tabu_start(Tabu *tabu, const ActivityList *list);
// Goes on until `patience` iterations bring nothing better or no move is left, and then returns
// true, or until the shop's work reaches the limit. `best` gets an order and modes, but no starts.
bool tabu_run(Tabu *tabu, uint64_t patience, uint64_t work_limit);

#endif

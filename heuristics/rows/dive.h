// A dive in the master problem. It starts from a roster, of which it sets free some rows on some
// days. In each round it seeks a new column for each free row, and settles the mixtures in between.
// The first rounds solve the relaxation; then the pull grows until each row has one path.
#ifndef HEURISTICS_ROWS_DIVE_H
#define HEURISTICS_ROWS_DIVE_H

#include "heuristics/rows/master.h"
#include "heuristics/rows/swaps.h"

typedef struct {
    uint32_t row_count; // of random rows
    Block days;
    uint32_t rounds; // the most that it may take
} DivePlan;

typedef struct {
    Master master;
    Pricer pricer;
    const Swapper *calendar;
    Multipliers *multipliers; // by row
    Roster start;
    DivePlan plan;
    uint32_t *order; // the free rows come first
    uint32_t *path;
    uint32_t round, next;
    Random random;
} Diver;

void diver_init(Diver *diver, const Roster *like, const Swapper *calendar, uint64_t seed,
                Arena *arena);
void diver_free(Diver *diver);
void diver_begin(Diver *diver, const Roster *start, DivePlan plan);
// Prices one row. Returns true when the dive has ended, and then writes its result.
bool diver_step(Diver *diver, Roster *result);

static inline uint64_t diver_work(const Diver *diver) {
    return diver->master.work + diver->pricer.work + diver->start.work;
}

#endif

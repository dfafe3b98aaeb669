// Swaps a block of days between two rows. Cells that feed the same links stand for the same day,
// and effects with the same loads for the same duty, so that a swap mostly leaves the links alone.
#ifndef HEURISTICS_ROWS_SWAPS_H
#define HEURISTICS_ROWS_SWAPS_H

#include "base/random.h"
#include "heuristics/rows/roster.h"

#define NO_DAY UINT32_MAX

// Consecutive days.
typedef struct {
    uint32_t first, count;
} Block;

static inline bool block_holds(Block block, uint32_t day) {
    return day - block.first < block.count;
}

typedef struct {
    uint32_t **days; // by row and layer; NO_DAY for a cell that feeds no link
    uint32_t day_count;
    uint64_t *duties; // by day
    uint32_t *paths[2], *former[2];
} Swapper;

void swapper_init(Swapper *swapper, const Rows *rows, Arena *arena);
// Tries a random swap, and keeps it unless the roster's value rises.
void swapper_try(Swapper *swapper, Roster *roster, Random *random);

#endif

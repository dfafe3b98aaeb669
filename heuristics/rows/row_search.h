// The search over rows. It builds a roster one row at a time. Then it repeats: set free all of the
// roster, some rows or some days; dive; polish the result by rebuilding rows and swapping blocks;
// keep it unless it is worse.
#ifndef HEURISTICS_ROWS_ROW_SEARCH_H
#define HEURISTICS_ROWS_ROW_SEARCH_H

#include "base/bandit.h"
#include "heuristics/rows/dive.h"

// It is stuck if it has found no path for some row.
typedef enum { ROWS_BUILDING, ROWS_DIVING, ROWS_POLISHING, ROWS_STUCK } RowPhase;
typedef enum { FREE_ROWS, FREE_DAYS, FREE_ALL } DiveExtent;

// It must never move.
typedef struct {
    const Rows *rows;
    CostScales scales;
    Roster best, trial, offered;
    uint64_t improvements; // of the best, which exists from the first on
    Diver diver;
    Pricer pricer;
    Swapper swapper;
    Multipliers *multipliers; // by row
    uint32_t *path, *former;
    double *prices;

    RowPhase phase;
    uint32_t steps, attempts; // of building or polishing
    DiveExtent extent;
    uint64_t work_before, improvements_before; // the present dive
    Arm arms[FREE_ALL];
    uint64_t whole_dives, whole_work; // of those that have ended
    bool is_cautious;                 // it is to change little at a time
    Random random;
    Arena arena;
} RowSearch;

void row_search_init(RowSearch *search, const Rows *rows, uint64_t seed);
void row_search_free(RowSearch *search);
// Does a little: about the pricing of one row.
void row_search_step(RowSearch *search);
// Goes on from these paths if they keep the rows' resources, and either are no worse than its own
// or the caller insists.
void row_search_adopt(RowSearch *search, uint32_t *const *paths, bool insists);
uint64_t row_search_work(const RowSearch *search);

#endif

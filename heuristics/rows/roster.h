// A path for each row, with the totals of the links and the cost. A row always keeps its own rules.
// A link may be out of bounds, at a penalty.
#ifndef HEURISTICS_ROWS_ROSTER_H
#define HEURISTICS_ROWS_ROSTER_H

#include "heuristics/rows/pricer.h"

// The sizes of a model's numbers.
typedef struct {
    double grain;     // the least difference between two costs
    double steepness; // the mean of what a link can charge for one row's load
    double penalty;   // for one row's load beyond a link's bounds
    double *units;    // by link: the largest load
} CostScales;

typedef struct {
    const Rows *rows;
    const CostScales *scales;
    uint32_t **paths;
    double *costs; // by row; infinite while it has no path
    int64_t *totals;
    double cost;       // of the rows that have a path, and of the links
    double excess;     // how far the links are out of bounds, in their units
    uint32_t breaches; // how many are
    uint64_t work;
} Roster;

void cost_scales_init(CostScales *scales, const Rows *rows, Arena *arena);
// With the penalty.
double link_charge(const Rows *rows, const CostScales *scales, uint32_t link, int64_t total);

// Room for a path of each row.
uint32_t **paths_new(const Rows *rows, Arena *arena);
// No row has a path at first.
void roster_init(Roster *roster, const Rows *rows, const CostScales *scales, Arena *arena);
void roster_copy(Roster *roster, const Roster *original);
void roster_lift(Roster *roster, uint32_t row);
// In place of the one that it has. The path must keep the row's resources.
void roster_place(Roster *roster, uint32_t row, const uint32_t *path);
// What each effect of a lifted row would add.
void roster_price(Roster *roster, uint32_t row, double *prices);

static inline double roster_value(const Roster *roster) {
    return roster->cost + roster->scales->penalty * roster->excess;
}

#endif

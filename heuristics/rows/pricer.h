// The cheapest path of a row under given prices, within the bounds of its resources. Lagrangian
// multipliers on the resources make this a plain shortest path, which gives a bound for each node.
// A beam search guided by those bounds then finds a path that keeps the resources exactly.
#ifndef HEURISTICS_ROWS_PRICER_H
#define HEURISTICS_ROWS_PRICER_H

#include "model/structure/rows/rows.h"

// What is remembered of a row from one search to the next. A zeroed one will do at first.
typedef struct {
    double values[MOST_RESOURCES], steps[MOST_RESOURCES];
} Multipliers;

typedef struct {
    const Row *row;
    const double *prices; // by effect; an infinite one forbids it
    Multipliers *multipliers;
    double grain;  // a small difference of prices
    double cutoff; // only a cheaper path is wanted
    uint32_t width;
    uint32_t passes; // that adjust the multipliers
} Pricing;

typedef struct {
    double price, rank;
    uint64_t key; // of the node and the totals that tell labels apart
    uint32_t node, parent, effect;
} Label;

typedef VEC(Label) LabelVec;

// Scratch space. A zeroed one is ready.
typedef struct {
    DoubleVec reduced, bounds, ranks;
    IndexVec shortest, slots;
    VEC(int32_t) ahead, totals, next_totals;
    LabelVec labels, candidates;
    uint64_t work;
} Pricer;

void pricer_free(Pricer *pricer);
// Writes the path and returns true if it finds one. With a beam wide enough, that is the cheapest.
bool pricer_search(Pricer *pricer, const Pricing *pricing, uint32_t *path);

// The cost of a path's resources, which is infinite if one is out of bounds.
double path_resource_cost(const Row *row, const uint32_t *path);

static inline double path_price(const Row *row, const uint32_t *path, const double *prices) {
    double even = 0;
    double odd = row->length % 2 ? prices[path[row->length - 1]] : 0;
    for (uint32_t layer = 1; layer < row->length; layer += 2) {
        even += prices[path[layer - 1]];
        odd += prices[path[layer]];
    }
    return even + odd;
}

#endif

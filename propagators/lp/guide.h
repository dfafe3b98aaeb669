// Branching from the relaxation's optimum. Of the fractional columns, the one is chosen whose two
// roundings are expected to raise the cost most, by what they did before (pseudo-costs: Benichou
// and others, 1971). An optimum in whole numbers is followed to the end.
#ifndef PROPAGATORS_LP_GUIDE_H
#define PROPAGATORS_LP_GUIDE_H

#include "propagators/lp/columns.h"

typedef struct {
    double gain, trials;
} PseudoCost;

// A zeroed one is ready. It must never move.
typedef struct {
    VEC(PseudoCost) costs; // by column, rounded down and up
    PseudoCost overall;
    int64_t first_open; // backtracks: the columns before it are fixed
    struct {
        size_t place; // among the costs
        double distance, cost;
        uint32_t level; // zero if no branch is being measured
    } branch;
} Guide;

// The point is the present node's optimum, at this cost. Returns false if every column is fixed.
bool guide_choose(Guide *guide, const Columns *columns, const double *point, double cost,
                  Bound *decision);
// Turns a decision towards the point.
void guide_orient(const Columns *columns, const double *point, Bound *decision);
// The node's relaxation has been solved, at this cost.
void guide_learn(Guide *guide, const Solver *solver, double cost);

#endif

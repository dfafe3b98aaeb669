// A quick way from the relaxation's optimum to a solution. Of the fractional columns, a batch of
// those that are nearest to where they are to go is rounded, with only propagation in between, and
// then the relaxation is solved again. So a dive takes about a hundred solves at any size.
#ifndef PROPAGATORS_LP_DIVE_H
#define PROPAGATORS_LP_DIVE_H

#include "propagators/lp/columns.h"

// A zeroed one is not on.
typedef struct {
    uint32_t batches;   // one in so many of the fractional columns is rounded at a time
    bool rounds_up;     // and not to the nearest
    BoundVec batch;     // the next decision is the last
    uint64_t conflicts; // when it was planned: the next one ends it
} Dive;

static inline bool dive_is_on(const Dive *dive) {
    return dive->batches > 0;
}

// From an optimum. Wide columns wait until no Boolean is fractional.
void dive_plan(Dive *dive, const Columns *columns, const double *point);
// Returns false if the batch has no open decision left.
bool dive_peek(Dive *dive, const Solver *solver, Bound *decision);

#endif

// Branch and prune over the floats, once every integer is fixed. A box is narrowed, bounded by its
// relaxation, searched for a point, and otherwise cut in two. Until there is a solution the search
// is depth-first and follows float_search down to its precision; then the lowest bound goes first.
// An annotation that does not soon lead to a solution is dropped.
#ifndef WORKERS_FLOATS_BISECTION_H
#define WORKERS_FLOATS_BISECTION_H

#include "propagators/floats/reals.h"
#include "workers/floats/tally.h"

// The settler must have accepted the leaf. Returns false if it gave up after so many boxes.
bool bisect_floats(Reals *reals, Tally *tally, uint64_t most_boxes);

// points.c: offers points of a narrowed box whose relaxation has just been solved. The candidate
// holds the integers. Returns whether one was a solution.
bool offer_points(Reals *reals, Tally *tally, const Interval *box, Number *candidate);

typedef struct {
    uint32_t variable; // zero if nothing can be cut
    double at;
    bool tries_upper_first;
} Cut;

// cuts.c
Cut choose_annotated_cut(const Model *model, const SearchNode *node, const Interval *box);
// Cuts an argument of the curve that the relaxation's point misses most.
Cut choose_free_cut(const RealLp *lp, const Interval *box);
// Relative to the larger of 1 and the curve's value.
double curve_miss(Curve curve, const double *point);

#endif

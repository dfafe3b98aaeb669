// Bounds for the factors of products, which intervals alone cannot find: x * x - 6 * x < 0 bounds x
// only by cases. The largest factor is confined to one shell of magnitudes after another, from the
// outside in, for as long as branching and propagation refute each.
//
// The outermost shell ends at 2^256. Factors beyond it, far outside MiniZinc's integers, are taken
// to behave as those in it do.
#ifndef MODEL_CLIPPING_SHELLS_H
#define MODEL_CLIPPING_SHELLS_H

#include "model/clipping/reach.h"

// Narrows the reach. Returns false if that leaves no solution.
bool refute_outer_shells(const Model *model, Interval *reach);

#endif

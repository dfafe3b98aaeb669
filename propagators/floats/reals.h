// The float constraints of a lowered model, as one propagator on its integers. It narrows a box and
// solves its relaxation, and prunes integers and Booleans by what that shows. The floats themselves
// are not the engine's: with every integer fixed, the caller searches what is left of the box.
#ifndef PROPAGATORS_FLOATS_REALS_H
#define PROPAGATORS_FLOATS_REALS_H

#include "lp/real_lp.h"
#include "model/floats/narrower.h"
#include "propagators/load/loader.h"

typedef struct {
    Propagator base;
    Loader *loader;
    Narrower narrower;
    RealLp lp;
    double cutoff; // only costs up to this are wanted; after lowering it, enqueue the propagator
    const Exact *best_cost; // which must be beaten, once the cutoff is finite
    bool trusts_cost_ties;  // a cost that differs from it only by rounding is no better
    double root_bound;      // no such solution costs less
    Interval *box, *declared;
    bool *is_structural; // by variable: an enforcer or an argument of a curve
    IndexVec premises;
    IndexVec moved; // the integers whose bounds have changed since the last run
    uint64_t fruitless_solves, skipped_solves; // since the relaxation last failed, and was solved
    int64_t runs, valid_run; // the second backtracks: equal while the point is this node's optimum
    int64_t boxed_run;       // likewise, while the box of the last run still holds
} Reals;

// At level 0.
Reals *reals_post(Loader *loader);
// Writes the floats' declared bounds, the integers' present ones, and the cutoff.
void reals_read_box(const Reals *reals, Interval *box);
// Narrows a box by the cutoff. Returns false if nothing is left.
bool reals_apply_cutoff(const Reals *reals, Interval *box);
// For Search.advise; the context is the propagator.
void reals_advise(void *context, Bound *decision);

#endif

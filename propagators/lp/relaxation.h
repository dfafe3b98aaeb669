// The linear relaxation as a propagator. It runs when the others have finished and a bound has cut
// its last optimum off, and prunes only by the exact proofs of proofs.h. It must not be used inside
// a scope.
#ifndef PROPAGATORS_LP_RELAXATION_H
#define PROPAGATORS_LP_RELAXATION_H

#include "lp/lp.h"
#include "propagators/lp/dive.h"
#include "propagators/lp/guide.h"
#include "propagators/lp/proofs.h"

typedef struct {
    Propagator base;
    Columns columns;
    Lp lp;
    Proofs proofs;
    MultipleVec certificate;
    Guide guide;
    Dive dive;
    bool branches;       // its advice chooses the variable too, and not only the value
    int64_t solves;      // so far
    int64_t valid_solve; // backtracks: equal to `solves` while the point is this node's optimum
    uint64_t counted_work, separation_work;
    size_t checked_rows; // against the engine's witness
    // At the root:
    double root_cost, uncut_cost, cost_before_cuts; // the last, before their latest round
    uint32_t stalled_rounds;
    bool is_searching; // the root has been strengthened, so it propagates
    bool has_failed;   // the simplex gave up for good
} Relaxation;

// At a fixpoint of level 0. The cost is a constant if there is no objective. Returns null if the
// model has no relaxation.
Relaxation *relaxation_post(Loader *loader, View cost);
// At a fixpoint of level 0: solves, loads rows and cuts, and prunes, for about so much work. Once
// that no longer pays, it sets `is_searching`. The caller propagates, unless a stop has come.
void relaxation_strengthen(Relaxation *relaxation, uint64_t work);
// At the last optimum; not a number if the view has no column.
double relaxation_value(const Relaxation *relaxation, View view);
// For Search.advise; the context is the relaxation.
void relaxation_advise(void *context, Bound *decision);

#endif

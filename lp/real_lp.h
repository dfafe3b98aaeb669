// The linear relaxation of a lowered float model within a box. Its verdicts are derived from the
// simplex's multipliers in interval arithmetic (Neumaier and Shcherbina, "Safe bounds in linear and
// mixed-integer programming", 2004), with one licence: a coefficient that has cancelled to within
// CANCELLED of its parts counts as zero where its variable has no bound.
#ifndef LP_REAL_LP_H
#define LP_REAL_LP_H

#include "base/stop.h"
#include "lp/real_rows.h"
#include "model/floats/exact.h"

#define CANCELLED 1e-11
// A ray's multipliers may be off by this share. Among several rows, a strict inequality that leaves
// no more room than that cannot be told from a tie.
#define RAY_NOISE 1e-13

typedef struct {
    const Model *model;
    const Stop *stop;
    Operand objective;
    double sense; // the cost is the objective times this: 1, -1, or 0 if there is none
    RealRows rows;
    size_t lasting_rows, lasting_entries; // those after them enclose the curves in the last box
    VEC(Curve) curves;
    Simplex *simplex;
    DoubleVec multipliers;
    // Powers of two by which the simplex's values are smaller than ours: the largest, and by
    // column.
    double unit;
    DoubleVec units;
    double strictness; // how far it keeps from the edge of a strict inequality
    bool trusts_ties;  // a strict inequality may count as tied where numbers have been rounded
    uint64_t work;

    // What the last solve found:
    bool has_point;
    DoubleVec point;   // by variable
    IndexVec premises; // the variables whose bounds the bound on the cost rests on
} RealLp;

void real_lp_init(RealLp *lp, const Model *model, const Stop *stop);
void real_lp_free(RealLp *lp);
// Returns a cost that no solution in the box is below: infinity if there is none.
double real_lp_solve(RealLp *lp, const Interval *box);

// Whether the box is empty, if only by a tie or by less than the simplex's tolerance. It must have
// the model's own bounds: those that narrowing derives are rounded outwards.
bool real_lp_refutes_closely(RealLp *lp, const Interval *box);

// Whether the point keeps further than RAY_NOISE from each strict row that the box leaves open.
bool real_lp_clears_strict_rows(const RealLp *lp, const Interval *box, const double *point);
// After a solve: moves the point further inside the strict rows, until it clears them.
void real_lp_step_clear(RealLp *lp, const Interval *box);

// real_proof.c. The multipliers, times the sign, and the cost, times its weight, are added up.
// Returns a bound on the cost for a weight of 1. For 0 it is infinity if they prove the box empty.
double real_lp_prove(RealLp *lp, const Interval *box, double sign, double cost_weight);

// After a solve that gave a finite bound: whether no cost in the box is less than this one, where a
// tie counts. If ties are trusted, so does a miss of less than ROUNDING_MISS. It adds to the
// premises.
bool real_lp_proves_no_less(RealLp *lp, const Interval *box, Exact cost, bool trusts_ties);

static inline Interval real_lp_column(const RealLp *lp, const Interval *box, size_t column) {
    return column < lp->model->variables.count ? box[column] : (Interval){0, 1};
}

Interval real_lp_row_bounds(const RealRow *row, const Interval *box);

#endif

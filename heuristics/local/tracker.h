// How far a constraint is from holding under a full assignment, and the value that it gives to the
// variable that it defines. Sums, clauses and all_different keep a running tally, so that a change
// costs them constant time. The other kinds are measured afresh.
#ifndef HEURISTICS_LOCAL_TRACKER_H
#define HEURISTICS_LOCAL_TRACKER_H

#include "base/arithmetic.h"
#include "model/model.h"

typedef struct {
    const Constraint *constraint;
    StoredWide tally; // the sum less its limit, the true literals, or the repeated values
    uint32_t *uses;   // of all_different: by value, from `lowest`
    int64_t lowest;
    double unit; // a sum's mean coefficient
} Gauge;

// An operand's part in a constraint. Its factor is what the variable adds to the tally for each
// unit of its value, or else zero.
typedef struct {
    uint32_t variable;
    int64_t factor;
} Part;

typedef VEC(Part) PartVec;

typedef struct {
    const Model *model;
    const Number *values;
    uint64_t work;
} Reading;

// Lists the parts of the variables that are not fixed. Returns false if the tally might overflow.
bool gauge_init(Gauge *gauge, const Constraint *constraint, Reading *reading, PartVec *parts);
void gauge_free(Gauge *gauge);

static inline void gauge_note_change(Gauge *gauge, int64_t factor, int64_t from, int64_t to) {
    if (gauge->uses) {
        gauge->tally -= --gauge->uses[from - gauge->lowest] > 0;
        gauge->tally += gauge->uses[to - gauge->lowest]++ > 0;
    } else {
        gauge->tally += (Wide)factor * (to - from);
    }
}

// Zero exactly if the constraint is satisfied.
double gauge_violation(const Gauge *gauge, Reading *reading);
// The value that satisfies a defining constraint, which may lie outside the variable's domain.
Wide gauge_output(const Gauge *gauge, Part output, Reading *reading);

#endif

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
    double unit;  // a sum's mean coefficient
    uint8_t kind; // the constraint's
} Tracker;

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
bool tracker_init(Tracker *tracker, const Constraint *constraint, Reading *reading, PartVec *parts);
void tracker_free(Tracker *tracker);

static inline void tracker_note_change(Tracker *tracker, int64_t factor, int64_t from, int64_t to) {
    if (tracker->uses) {
        tracker->tally -= --tracker->uses[from - tracker->lowest] > 0;
        tracker->tally += tracker->uses[to - tracker->lowest]++ > 0;
    } else {
        tracker->tally += (Wide)factor * (to - from);
    }
}

// Whether the relation holds, for a sum or a logical kind.
static inline bool tracker_tally_holds(const Tracker *tracker) {
    switch (tracker->kind) {
    case KIND_LINEAR_EQ: return tracker->tally == 0;
    case KIND_LINEAR_LE: return tracker->tally <= 0;
    case KIND_AT_MOST_ONE: return tracker->tally <= 1;
    case KIND_XOR: return tracker->tally & 1;
    default: return tracker->tally != 0;
    }
}

// Zero exactly if the constraint is satisfied.
double tracker_violation(const Tracker *tracker, Reading *reading);
// The value that satisfies a defining constraint, which may lie outside the variable's domain.
Wide tracker_output(const Tracker *tracker, Part output, Reading *reading);

#endif

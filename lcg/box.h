// Checking explanations, in debug builds. The box is the base level's domains, narrowed by the
// premises and by the negated conclusion; the explanation is valid if the propagator's checker
// finds no solution in it. A view may have no value left in a box, with its bounds crossed.
#ifndef LCG_BOX_H
#define LCG_BOX_H

#include "lcg/solver.h"

struct Box {
    const Solver *solver;
    BoundVec bounds;
    PairMap places; // from a side to its strongest member of `bounds`
};

// These take the holes and the equality literals into account, and box_contains the taken values.
int64_t box_lower(const Box *box, View view);
int64_t box_upper(const Box *box, View view);
bool box_contains(const Box *box, View view, int64_t value);
bool box_is_true(const Box *box, Literal literal);

static inline bool box_is_false(const Box *box, Literal literal) {
    return box_is_true(box, literal_negate(literal));
}

static inline bool box_is_fixed(const Box *box, View view) {
    return box_lower(box, view) == box_upper(box, view);
}

// Whether the premises from `start` on imply the conclusion.
bool box_confirms(const Solver *solver, const Propagator *propagator, const BoundVec *premises,
                  size_t start, Bound conclusion);

#endif

// The propagators of linear constraints. No two terms of a sum may share a variable, and their
// magnitudes and the limit's must add up within a Wide.
#ifndef PROPAGATORS_LINEAR_SUM_H
#define PROPAGATORS_LINEAR_SUM_H

#include "lcg/box.h"
#include "lcg/reason.h"

typedef struct {
    Wide lowest, highest;
} SumExtremes;

// What the terms can add up to, whatever the limit.
SumExtremes sum_extremes(const Engine *engine, const Sum *sum);
// Whether the magnitudes of the terms and the limit add up to less than 2^61.
bool sum_is_narrow(const Engine *engine, const Sum *sum);
// Bounds propagation; the terms are copied.
void sum_post_at_most(Solver *solver, const Sum *sum);
// For enforcer -> the terms do not add up to the limit.
void sum_post_different(Solver *solver, const Sum *sum);
// Makes a literal for each value of each term that is at most this wide.
enum { WIDEST_DOMAIN_PREPARED = 64 };
void sum_prepare_values(Solver *solver, const Sum *sum);

// Explains the falsified enforcer if `tightened` is NO_TERM, and otherwise that term's upper bound.
void sum_explain(Reason *reason, const Sum *sum, uint32_t tightened, Bound needed);
bool sum_is_violated_in(const Box *box, const Sum *sum);

#endif

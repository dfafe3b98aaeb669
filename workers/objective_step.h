// While solutions come easily, a complete search assumes that the next is better by a leap, which
// grows geometrically. A leap of 1 or less assumes nothing.
#ifndef WORKERS_OBJECTIVE_STEP_H
#define WORKERS_OBJECTIVE_STEP_H

#include "base/arithmetic.h"
#include "workers/shared.h"

enum { LEAP_SHRINKING_IF_UNDECIDED = 8 };

// After a solution that has replaced one of the given cost.
static inline int64_t leap_after_gain(const Shared *shared, int64_t previous_cost) {
    return 2 * least(previous_cost - shared->best_cost, INTEGER_LIMIT);
}

// No leap goes more than halfway to the bound.
static inline int64_t leap_within_gap(const Shared *shared, int64_t leap) {
    return leap > 1 ? least(leap, (shared->best_cost - shared->bound + 1) / 2) : leap;
}

// It has been proved that no solution is better by so much. Returns the next leap.
static inline int64_t leap_refute(Shared *shared, int64_t leap) {
    shared_raise_bound(shared, shared->best_cost - leap + 1);
    return leap / 2;
}

#endif

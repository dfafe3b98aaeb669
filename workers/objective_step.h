// While solutions come easily, a search assumes that the next is better by a step, which grows
// geometrically. A step of 1 or less assumes nothing.
#ifndef WORKERS_OBJECTIVE_STEP_H
#define WORKERS_OBJECTIVE_STEP_H

#include "workers/searcher.h"

enum { SOLUTIONS_BEFORE_STEPPING = 3, STEP_SHRINKING_IF_UNDECIDED = 8 };

// After a solution that has replaced a dearer one.
static inline int64_t step_after_gain(int64_t previous_cost, int64_t cost) {
    return 2 * clamp_wide((Wide)previous_cost - cost, 0, INTEGER_LIMIT / 2);
}

// No step goes more than halfway to the bound.
static inline int64_t step_within_gap(const Shared *shared, int64_t step) {
    return step > 1 ? least(step, (shared->best_cost - shared->bound + 1) / 2) : step;
}

typedef struct {
    uint64_t solutions; // the last is in the searcher
    bool is_exhausted;
} Findings;

// Branch and bound within the searcher's restrictions, from this cost down. It gives up when a
// solution takes more than so many conflicts, or all of them more than so much work.
Findings searcher_minimize(Searcher *searcher, int64_t highest, uint64_t conflicts, uint64_t work);

#endif

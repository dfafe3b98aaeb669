// Solving from an earlier solution, given as values for some of the model's operands.
#ifndef PORTFOLIO_WARM_START_H
#define PORTFOLIO_WARM_START_H

#include "portfolio/solve.h"

typedef struct {
    const Hint *values;
    size_t count;
    // Keeping as many of the values as possible comes before the model's own objectives.
    bool repairs;
    int64_t change_cost; // the first objective is this much worse for each value that is not kept
} WarmStart;

// If the values can all be kept, such a solution is the first that is reported.
SolveResult solve_from(const Model *model, const SolveRequest *request, WarmStart start);
size_t warm_start_changes(WarmStart start, const Number *solution);

#endif

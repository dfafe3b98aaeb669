// Several goals under a time limit. A goal that is not proved within its share of the time is held
// at the best value found, or within a tolerance of it, and the next is taken up.
#ifndef PORTFOLIO_GOALS_H
#define PORTFOLIO_GOALS_H

#include "portfolio/solve.h"

// As `solve`. The result is optimal only if every goal ends at a proved optimum. With a tolerance,
// a later solution may be worse on an earlier goal.
SolveResult solve_goal_by_goal(const Model *model, const SolveRequest *request);

#endif

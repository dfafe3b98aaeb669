// The solver's one entry point: a flat model in, checked solutions out.
#ifndef PORTFOLIO_SOLVE_H
#define PORTFOLIO_SOLVE_H

#include "workers/request.h"

SolveResult solve(const Model *model, const SolveRequest *request);

#endif

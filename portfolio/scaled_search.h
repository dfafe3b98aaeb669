// Solves a float model through its exact integer form, and reports in the terms of the original.
#ifndef PORTFOLIO_SCALED_SEARCH_H
#define PORTFOLIO_SCALED_SEARCH_H

#include "model/floats/scale.h"
#include "portfolio/solve.h"

SolveResult solve_scaled(const Model *original, const ScaledModel *scaled,
                         const SolveRequest *request);

#endif

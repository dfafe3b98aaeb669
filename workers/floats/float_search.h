// Solves a model with true float variables, on one thread. The engine searches the integers and
// Booleans with the floats as a propagator, and bisects the floats at each of its leaves.
#ifndef WORKERS_FLOATS_FLOAT_SEARCH_H
#define WORKERS_FLOATS_FLOAT_SEARCH_H

#include "workers/request.h"

SolveResult solve_with_floats(const Model *model, const SolveRequest *request);

#endif

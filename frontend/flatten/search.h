// Turns the solve item into the flat model's Strategy.
#ifndef FRONTEND_FLATTEN_SEARCH_H
#define FRONTEND_FLATTEN_SEARCH_H

#include "frontend/flatten/evaluator.h"

// The solve item's frame must be the current one.
void flatten_solve_item(Evaluator *evaluator, const SolveItem *solve);

#endif

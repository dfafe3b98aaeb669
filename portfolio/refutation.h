// Which of some literals a model's lack of solutions rests on.
#ifndef PORTFOLIO_REFUTATION_H
#define PORTFOLIO_REFUTATION_H

#include "portfolio/solve.h"

// Assumes the literals on one engine, within the request's limit on work. If that refutes them, it
// marks those of the core and returns true. It expands the model.
bool refute_assumptions(Model *model, const SolveRequest *request, const OperandVec *literals,
                        bool *is_in_core);

#endif

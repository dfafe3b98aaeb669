// Calls of lazuli_<kind>, the predicates that stand for the rows of model/kinds.h.
#ifndef FRONTEND_FLATTEN_CONSTRAINTS_H
#define FRONTEND_FLATTEN_CONSTRAINTS_H

#include "frontend/flatten/evaluator.h"

// Returns false if the kind cannot stand in this context, and its decomposition must.
bool flatten_constraint(Evaluator *evaluator, Kind kind, const Value *values, Context context,
                        Operand *literal);

#endif

// Gives declarations their values: globals on first use, and a let's items in turn.
#ifndef FRONTEND_FLATTEN_DECLARATIONS_H
#define FRONTEND_FLATTEN_DECLARATIONS_H

#include "frontend/flatten/evaluator.h"

// Never undefined: that is an error for a parameter, and for a variable it ends the flattening
// with an inconsistent model.
Value global_value(Evaluator *evaluator, const Declaration *declaration);
// Returns false if the let is undefined.
bool bind_let_items(Evaluator *evaluator, const Expr *let);

// Ends the flattening, because the model can have no solution.
_Noreturn void leave_as_inconsistent(Evaluator *evaluator);

#endif

// Calls of functions and predicates, defined in MiniZinc or built in.
#ifndef FRONTEND_FLATTEN_CALLS_H
#define FRONTEND_FLATTEN_CALLS_H

#include "frontend/flatten/evaluator.h"

// For a call that is not Boolean, and for one that is.
Value evaluate_call(Evaluator *evaluator, const Expr *expr);
Operand flatten_call(Evaluator *evaluator, const Expr *expr, Context context);

#endif

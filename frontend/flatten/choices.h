// if-then-else and `default`, of any type but Boolean. A branch's conditions of definedness count
// only where the branch is taken.
#ifndef FRONTEND_FLATTEN_CHOICES_H
#define FRONTEND_FLATTEN_CHOICES_H

#include "frontend/flatten/evaluator.h"

Value evaluate_if(Evaluator *evaluator, const Expr *expr);
Value evaluate_default(Evaluator *evaluator, const Expr *expr);

#endif

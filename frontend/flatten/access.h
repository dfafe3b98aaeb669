// Reading parts of arrays and structures: items by fixed or variable indices, slices and fields.
#ifndef FRONTEND_FLATTEN_ACCESS_H
#define FRONTEND_FLATTEN_ACCESS_H

#include "frontend/flatten/evaluator.h"

Value evaluate_access(Evaluator *evaluator, const Expr *expr);
// For an array of Booleans.
Operand flatten_boolean_access(Evaluator *evaluator, const Expr *expr, Context context);
Value evaluate_slice(Evaluator *evaluator, const Expr *expr);
// An index for each dimension, as in EXPR_SLICE. `expr` is the slice, or a call that stands for it.
Value slice_array(Evaluator *evaluator, const Expr *expr, const Array *array, const Value *indices);
Value evaluate_field(Evaluator *evaluator, const Expr *expr);

#endif

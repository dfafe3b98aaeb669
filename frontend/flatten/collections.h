// Making arrays, sets and tuples: literals, comprehensions and concatenation.
#ifndef FRONTEND_FLATTEN_COLLECTIONS_H
#define FRONTEND_FLATTEN_COLLECTIONS_H

#include "frontend/flatten/evaluator.h"

Value evaluate_set_literal(Evaluator *evaluator, const Expr *expr);
Value evaluate_tuple_literal(Evaluator *evaluator, const Expr *expr);
// The polarity is that of the items: see polarity.h.
Value evaluate_array_literal(Evaluator *evaluator, const Expr *expr, Context polarity);
Value evaluate_comprehension(Evaluator *evaluator, const Expr *expr, Context polarity);
// Of two strings, or two arrays of one dimension.
Value concatenate(Evaluator *evaluator, Value left, Value right);

#endif

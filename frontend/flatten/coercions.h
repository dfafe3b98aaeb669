// The conversions that the type checker inserts.
#ifndef FRONTEND_FLATTEN_COERCIONS_H
#define FRONTEND_FLATTEN_COERCIONS_H

#include "frontend/flatten/evaluator.h"

Value coerce_value(Evaluator *evaluator, Value value, const Type *from, const Type *to);
// Some value of a scalar or set type: false, zero or the empty set.
Value zero_of_type(const Type *type);

#endif

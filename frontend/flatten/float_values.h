// A fixed float has two faces. Parameters see `real`, which is computed step by step in floats so
// that data means the same as in MiniZinc. Whatever involves a variable, even a fixed one, sees the
// number that the same steps give exactly, which the model keeps under `entry`. That face is
// costly, so it is worked out only in a program that has float variables.
#ifndef FRONTEND_FLATTEN_FLOAT_VALUES_H
#define FRONTEND_FLATTEN_FLOAT_VALUES_H

#include "frontend/flatten/builtin.h"
#include "model/floats/constants.h"

// Whether a parameter gets its second face. It gets none in an output item, when a solver may be
// reading the model.
bool keeps_exact_floats(const Evaluator *evaluator);

// Of a fixed Boolean, integer or float.
Exact value_exact(const Evaluator *evaluator, Value value);
Value value_float_meaning(const Evaluator *evaluator, double real, Exact exact);
// As a variable would hold it, with the nearest float as its first face.
Value value_of_exact(const Evaluator *evaluator, Exact exact);
Value value_of_float_literal(const Evaluator *evaluator, const Expr *literal);

#endif

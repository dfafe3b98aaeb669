// The arithmetic operators, on integers and floats that may be fixed or not.
#ifndef FRONTEND_FLATTEN_ARITHMETIC_H
#define FRONTEND_FLATTEN_ARITHMETIC_H

#include "frontend/flatten/evaluator.h"

// Each takes one of + - * ^, and div and mod or else /. The result may be undefined.
Value fixed_integer_operation(Evaluator *evaluator, Operator op, int64_t left, int64_t right);
Value integer_operation(Evaluator *evaluator, Operator op, Value left, Value right);
Value float_operation(Evaluator *evaluator, Operator op, Value left, Value right);

// A partial function's value, once its condition has been required.
Value value_of_partial(Evaluator *evaluator, TypeKind kind, Partial partial);

#endif

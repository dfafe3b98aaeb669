// The set operators, on fixed sets of integers or floats and on set variables.
#ifndef FRONTEND_FLATTEN_SET_OPERATIONS_H
#define FRONTEND_FLATTEN_SET_OPERATIONS_H

#include "frontend/flatten/evaluator.h"

// The fixed members are integers, Booleans or floats, as `element` says. Absent ones are skipped.
Value set_of_members(Evaluator *evaluator, TypeKind element, const Value *members, size_t count);
Value set_of_range(Evaluator *evaluator, Value lower, Value upper);
// The members of a finite, fixed set, rising.
Array *array_of_members(Evaluator *evaluator, TypeKind element, Value set);
// A finite set of integers as a set of floats.
Value float_set_of(Evaluator *evaluator, Value set);

// One of union, intersect, diff and symdiff.
Value set_operation(Evaluator *evaluator, Operator op, Value left, Value right);
// Both are fixed. It takes floats as they are, where set_contains takes them for what they stand
// for.
Operand set_contains_parameter(Evaluator *evaluator, Value set, Value item);
Operand set_contains(Evaluator *evaluator, Value set, Value item, Context context);
Operand set_is_subset(Evaluator *evaluator, Value part, Value whole, Context context);
Value set_cardinality(Evaluator *evaluator, Value set);

#endif

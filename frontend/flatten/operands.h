// Between values and the operands of the flat model.
#ifndef FRONTEND_FLATTEN_OPERANDS_H
#define FRONTEND_FLATTEN_OPERANDS_H

#include "frontend/build/floats.h"
#include "frontend/build/linear.h"
#include "frontend/build/sets.h"
#include "frontend/flatten/evaluator.h"

static inline Value value_of_literal(Operand literal) {
    if (is_constant(literal)) return value_bool(is_true(literal));
    return (Value){.kind = VALUE_VAR_BOOL, .operand = literal};
}

// Of a Boolean value, with what the model has fixed since taken into account.
static inline Operand literal_of(const Evaluator *evaluator, Value value) {
    if (value.kind == VALUE_BOOL) return build_truth(value.integer != 0);
    if (!model_is_fixed(evaluator->model, value.operand)) return value.operand;
    return build_truth(model_lower(evaluator->model, value.operand) != 0);
}

static inline bool value_is_float(Value value) {
    return value.kind == VALUE_FLOAT || value.kind == VALUE_VAR_FLOAT ||
           value.kind == VALUE_FLOAT_LINEAR;
}

static inline bool value_is_boolean(Value value) {
    return value.kind == VALUE_BOOL || value.kind == VALUE_VAR_BOOL;
}

// These give a fixed value for a fixed operand.
Value value_of_integer(const Evaluator *evaluator, Operand operand);
Value value_of_float(const Evaluator *evaluator, Operand operand);
Value value_of_set(Evaluator *evaluator, const SetVariable *set);
// The value of an operand as a Boolean, an integer or a float.
Value value_of_operand(const Evaluator *evaluator, TypeKind kind, Operand operand);

// For a Boolean, an integer or a float. A sum gets a variable here.
Operand operand_of_value(Evaluator *evaluator, Value value);
// One for each item, in the evaluator's arena.
Operand *operands_of_array(Evaluator *evaluator, const Array *array);
const SetVariable *set_variable_of(Evaluator *evaluator, Value set);

// The two halves of a value that may be optional. What lies under a sure absence is absent.
Operand presence_of(const Evaluator *evaluator, Value value);
// The content of an optional integer where it is present, and zero where it is not.
Value integer_or_zero(Evaluator *evaluator, Value value);

static inline Value content_of(Value value) {
    return value.kind == VALUE_VAR_OPT ? value.optional->value : value;
}

// The fixed value, if the model has fixed this variable; otherwise the value as it is.
Value settled(Evaluator *evaluator, Value value);
// The same for every variable inside the value, and whether that leaves none.
Value settled_throughout(Evaluator *evaluator, Value value);
bool is_settled(Evaluator *evaluator, Value value);

// Adds a multiple of a number, which may be optional, to the innermost open sum.
void add_to_sum(Evaluator *evaluator, Sum *sum, int64_t coefficient, Value value);
void add_to_float_sum(Evaluator *evaluator, FloatSum *sum, FloatConstant coefficient, Value value);
// These end the sum, and build nothing.
Value value_of_sum(Evaluator *evaluator, Sum *sum);
Value value_of_float_sum(Evaluator *evaluator, FloatSum *sum);

// Of an integer or a Boolean, with INTEGER_INFINITY for unbounded.
Range integer_bounds(Evaluator *evaluator, Value value);
// Of a float that is a variable or a sum.
ExactRange real_bounds(Evaluator *evaluator, Value value);

_Noreturn void fail_as_overflow(Evaluator *evaluator);

#endif

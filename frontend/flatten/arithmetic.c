#include "frontend/flatten/arithmetic.h"

#include <inttypes.h>

#include "frontend/build/nonlinear.h"
#include "frontend/flatten/conditions.h"
#include "frontend/flatten/operands.h"

Value value_of_partial(Evaluator *evaluator, TypeKind kind, Partial partial) {
    if (!require(evaluator, partial.defined)) {
        return quietly_undefined(evaluator, evaluator->operation->location);
    }
    return value_of_operand(evaluator, kind, partial.value);
}

// Integers ----------------------------------------------------------------------------------------

static Value fixed_power(Evaluator *evaluator, int64_t base, int64_t exponent) {
    if (base == 0 && exponent < 0) return undefined(evaluator, "negative power of zero");
    if (base == 1 || base == -1) return value_int(exponent % 2 == 0 ? 1 : base);
    if (exponent < 0) return value_int(0);
    if (base == 0) return value_int(exponent == 0);
    int64_t result = 1;
    for (int64_t i = 0; i < exponent; i++) {
        if (!checked_multiply(result, base, &result)) fail_as_overflow(evaluator);
    }
    return value_int(result);
}

static Value fixed_quotient(Evaluator *evaluator, Operator op, int64_t left, int64_t right) {
    if (right == 0) return undefined(evaluator, "division by zero");
    if (right == -1) {
        return op == OP_MOD ? value_int(0) : fixed_integer_operation(evaluator, OP_MINUS, 0, left);
    }
    return value_int(op == OP_DIV ? left / right : left % right);
}

Value fixed_integer_operation(Evaluator *evaluator, Operator op, int64_t left, int64_t right) {
    int64_t result;
    bool fits;
    switch (op) {
    case OP_PLUS: fits = checked_add(left, right, &result); break;
    case OP_MINUS: fits = checked_subtract(left, right, &result); break;
    case OP_TIMES: fits = checked_multiply(left, right, &result); break;
    case OP_POWER: return fixed_power(evaluator, left, right);
    default: return fixed_quotient(evaluator, op, left, right);
    }
    if (!fits) {
        const char *sign = op == OP_PLUS ? "+" : op == OP_MINUS ? "-" : "*";
        raise_error(evaluator, ERROR_ARITHMETIC,
                    "integer overflow: %" PRId64 " %s %" PRId64 " does not fit in 64 bits", left,
                    sign, right);
    }
    return value_int(result);
}

static Value weighted_sum(Evaluator *evaluator, Value first, int64_t weight, Value second) {
    Sum sum = sum_begin(&evaluator->builder);
    add_to_sum(evaluator, &sum, 1, first);
    add_to_sum(evaluator, &sum, weight, second);
    return value_of_sum(evaluator, &sum);
}

static Value nonlinear_operation(Evaluator *evaluator, Operator op, Value left, Value right) {
    Builder *builder = &evaluator->builder;
    Operand first = operand_of_value(evaluator, left);
    Operand second = operand_of_value(evaluator, right);
    if (op == OP_TIMES) return value_of_integer(evaluator, build_times(builder, first, second));
    Context context = evaluator->context;
    Partial result = op == OP_DIV   ? build_divide(builder, first, second, context)
                     : op == OP_MOD ? build_modulo(builder, first, second, context)
                                    : build_power(builder, first, second, context);
    return value_of_partial(evaluator, TYPE_INT, result);
}

Value integer_operation(Evaluator *evaluator, Operator op, Value left, Value right) {
    left = settled(evaluator, left);
    right = settled(evaluator, right);
    bool left_is_fixed = !value_is_variable(left);
    bool right_is_fixed = !value_is_variable(right);
    if (left_is_fixed && right_is_fixed) {
        return fixed_integer_operation(evaluator, op, left.integer, right.integer);
    }
    if (op == OP_PLUS || op == OP_MINUS) {
        return weighted_sum(evaluator, left, op == OP_PLUS ? 1 : -1, right);
    }
    if (op == OP_TIMES && left_is_fixed) {
        return weighted_sum(evaluator, value_int(0), left.integer, right);
    }
    if (op == OP_TIMES && right_is_fixed) {
        return weighted_sum(evaluator, value_int(0), right.integer, left);
    }
    return nonlinear_operation(evaluator, op, left, right);
}

// Floats ------------------------------------------------------------------------------------------

static Value fixed_float_operation(Evaluator *evaluator, Operator op, double left, double right) {
    double result;
    switch (op) {
    case OP_PLUS: result = left + right; break;
    case OP_MINUS: result = left - right; break;
    case OP_TIMES: result = left * right; break;
    case OP_POWER: result = pow(left, right); break;
    default:
        if (right == 0) return undefined(evaluator, "division by zero");
        result = left / right;
    }
    if (isnan(result) || (isinf(result) && isfinite(left) && isfinite(right))) {
        raise_error(evaluator, ERROR_ARITHMETIC, "overflow in a float operation on %g and %g", left,
                    right);
    }
    return value_float(result);
}

static Value weighted_float_sum(Evaluator *evaluator, Value first, double weight, Value second) {
    FloatSum sum = float_sum_begin(&evaluator->builder);
    add_to_float_sum(evaluator, &sum, 1, first);
    if (weight != 0) add_to_float_sum(evaluator, &sum, weight, second);
    return value_of_float_sum(evaluator, &sum);
}

static Value nonlinear_float_operation(Evaluator *evaluator, Operator op, Value left, Value right) {
    Builder *builder = &evaluator->builder;
    Operand first = operand_of_value(evaluator, left);
    Operand second = operand_of_value(evaluator, right);
    if (op == OP_TIMES) return value_of_float(evaluator, build_float_times(builder, first, second));
    if (op == OP_POWER) return value_of_float(evaluator, build_float_power(builder, first, second));
    return value_of_partial(evaluator, TYPE_FLOAT,
                            build_float_divide(builder, first, second, evaluator->context));
}

// A fixed variable stays a term wherever the result is linear anyway, since a comparison forgives
// the rounding of terms, and not that of constants.
Value float_operation(Evaluator *evaluator, Operator op, Value left, Value right) {
    if (op != OP_PLUS && op != OP_MINUS) {
        if (op != OP_TIMES || value_is_variable(left)) right = settled(evaluator, right);
        if (op == OP_POWER || value_is_variable(right)) left = settled(evaluator, left);
    }
    bool left_is_fixed = !value_is_variable(left);
    bool right_is_fixed = !value_is_variable(right);
    if (left_is_fixed && right_is_fixed) {
        return fixed_float_operation(evaluator, op, value_as_real(left), value_as_real(right));
    }
    Value zero = value_float(0);
    if (op == OP_PLUS || op == OP_MINUS) {
        return weighted_float_sum(evaluator, left, op == OP_PLUS ? 1 : -1, right);
    }
    if (op == OP_TIMES && left_is_fixed) {
        return weighted_float_sum(evaluator, zero, left.real, right);
    }
    if (op == OP_TIMES && right_is_fixed) {
        return weighted_float_sum(evaluator, zero, right.real, left);
    }
    if (op == OP_DIVIDE && right_is_fixed) {
        if (right.real == 0) return undefined(evaluator, "division by zero");
        return weighted_float_sum(evaluator, zero, 1 / right.real, left);
    }
    return nonlinear_float_operation(evaluator, op, left, right);
}

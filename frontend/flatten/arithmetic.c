#include "frontend/flatten/arithmetic.h"

#include <inttypes.h>

#include "base/power.h"
#include "frontend/build/nonlinear.h"
#include "frontend/flatten/conditions.h"
#include "frontend/flatten/float_values.h"
#include "frontend/flatten/operands.h"

Value value_of_partial(Evaluator *evaluator, TypeKind kind, Partial partial) {
    if (!require(evaluator, partial.defined)) {
        return quietly_undefined(evaluator, evaluator->operation->location);
    }
    return value_of_operand(evaluator, kind, partial.value);
}

// Integers ----------------------------------------------------------------------------------------

static Value fixed_power(Evaluator *evaluator, int64_t base, int64_t exponent) {
    if (!power_is_defined(base, exponent)) return undefined(evaluator, "negative power of zero");
    Wide power = saturating_power(base, exponent, UINT64_MAX);
    if (power < INT64_MIN || power > INT64_MAX) fail_as_overflow(evaluator);
    return value_int((int64_t)power);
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

static double float_result(Operator op, double left, double right) {
    switch (op) {
    case OP_PLUS: return left + right;
    case OP_MINUS: return left - right;
    case OP_TIMES: return left * right;
    case OP_POWER: return pow(left, right);
    default: return left / right;
    }
}

static double real_result(Operator op, double left, double right) {
    Real (*operation)(Real, Real) = op == OP_PLUS    ? real_add
                                    : op == OP_MINUS ? real_subtract
                                    : op == OP_TIMES ? real_multiply
                                    : op == OP_POWER ? real_power
                                                     : real_divide;
    return real_to_float(operation(real_of(left), real_of(right)));
}

// One step in floats is far quicker, and serves for a rounded number, unless a sum cancels.
// Decimals are kept exact, as they may go through many steps.
static double meant_result(Operator op, double left, double right) {
    double result = float_result(op, left, right);
    bool cancels = (op == OP_PLUS || op == OP_MINUS) && fabs(result) < fabs(left) / 4;
    bool is_rounded = !cancels && op != OP_POWER &&
                      !(float_is_decimal(left) && float_is_decimal(right)) &&
                      real_of(result).is_rounded;
    return is_rounded ? result : real_result(op, left, right);
}

static Decimal decimal_result(Operator op, Value left, Value right) {
    if (op != OP_PLUS && op != OP_MINUS && op != OP_TIMES) return UNKNOWN_DECIMAL;
    Decimal first = value_decimal(left);
    if (first.is_unknown) return first;
    if (op == OP_TIMES) return decimal_multiply(first, value_decimal(right));
    return (op == OP_PLUS ? decimal_add : decimal_subtract)(first, value_decimal(right));
}

static Value fixed_float_operation(Evaluator *evaluator, Operator op, Value first, Value second) {
    bool is_var = evaluator->operation->type->is_var;
    double meant[] = {value_meant_float(first), value_meant_float(second)};
    double left = is_var ? meant[0] : value_as_real(first);
    double right = is_var ? meant[1] : value_as_real(second);
    if (op == OP_DIVIDE && right == 0) return undefined(evaluator, "division by zero");
    double result = float_result(op, left, right);
    if (isnan(result) || (isinf(result) && isfinite(left) && isfinite(right))) {
        raise_error(evaluator, ERROR_ARITHMETIC, "overflow in a float operation on %g and %g", left,
                    right);
    }
    if (!is_var && !evaluator->program->has_var_floats) return value_float(result);
    Value value = is_var ? value_float(real_result(op, left, right))
                         : value_float_meaning(result, meant_result(op, meant[0], meant[1]));
    return value_with_decimal(&evaluator->builder.blur, value, decimal_result(op, first, second));
}

static Value weighted_float_sum(Evaluator *evaluator, Value first, double weight, Value second) {
    FloatSum sum = float_sum_begin(&evaluator->builder);
    add_to_float_sum(evaluator, &sum, 1, first);
    add_to_float_sum(evaluator, &sum, weight, second);
    return value_of_float_sum(evaluator, &sum);
}

// The weight comes from the source, and leaves its tail behind.
static Value float_multiple(Evaluator *evaluator, double weight, Value source, Value value) {
    FloatSum sum = float_sum_begin(&evaluator->builder);
    if (weight != 0) add_to_float_sum(evaluator, &sum, weight, value);
    if (source.tail_digits != 0) sum.exact = UNKNOWN_DECIMAL;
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

Value float_operation(Evaluator *evaluator, Operator op, Value left, Value right) {
    if (op != OP_PLUS && op != OP_MINUS) {
        left = settled(evaluator, left);
        right = settled(evaluator, right);
    }
    bool left_is_fixed = !value_is_variable(left);
    bool right_is_fixed = !value_is_variable(right);
    if (left_is_fixed && right_is_fixed) return fixed_float_operation(evaluator, op, left, right);
    if (op == OP_PLUS || op == OP_MINUS) {
        return weighted_float_sum(evaluator, left, op == OP_PLUS ? 1 : -1, right);
    }
    if (op == OP_TIMES && left_is_fixed)
        return float_multiple(evaluator, value_meant_float(left), left, right);
    if (op == OP_TIMES && right_is_fixed)
        return float_multiple(evaluator, value_meant_float(right), right, left);
    if (op == OP_DIVIDE && right_is_fixed) {
        if (value_meant_float(right) == 0) return undefined(evaluator, "division by zero");
        Real inverse = real_divide(real_of(1), value_meant(right));
        return float_multiple(evaluator, real_to_float(inverse), right, left);
    }
    return nonlinear_float_operation(evaluator, op, left, right);
}

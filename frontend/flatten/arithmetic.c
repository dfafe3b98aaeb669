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

static Exact exact_result(Operator op, Exact left, Exact right) {
    switch (op) {
    case OP_PLUS: return exact_add(left, right);
    case OP_MINUS: return exact_subtract(left, right);
    case OP_TIMES: return exact_multiply(left, right);
    case OP_POWER: return exact_power(left, right);
    default: return exact_divide(left, right);
    }
}

static double checked_result(Evaluator *evaluator, double result, Value first, Value second) {
    double left = value_as_real(first);
    double right = value_as_real(second);
    if (!isnan(result) && !(isinf(result) && isfinite(left) && isfinite(right))) return result;
    raise_error(evaluator, ERROR_ARITHMETIC, "overflow in a float operation on %g and %g", left,
                right);
}

static Value operation_on_parameters(Evaluator *evaluator, Operator op, Value left, Value right) {
    if (op == OP_DIVIDE && value_as_real(right) == 0)
        return undefined(evaluator, "division by zero");
    double result = checked_result(
        evaluator, float_result(op, value_as_real(left), value_as_real(right)), left, right);
    if (!keeps_exact_floats(evaluator)) return value_float(result);
    Exact exact = exact_result(op, value_exact(evaluator, left), value_exact(evaluator, right));
    return exact_is_finite(exact) ? value_float_meaning(evaluator, result, exact)
                                  : value_float(result);
}

static Value fixed_float_operation(Evaluator *evaluator, Operator op, Value left, Value right) {
    if (!evaluator->operation->type->is_var)
        return operation_on_parameters(evaluator, op, left, right);
    Exact second = value_exact(evaluator, right);
    if (op == OP_DIVIDE && exact_sign(second) == 0) return undefined(evaluator, "division by zero");
    Exact exact = exact_result(op, value_exact(evaluator, left), second);
    return value_float_meaning(
        evaluator, checked_result(evaluator, exact_to_float(exact), left, right), exact);
}

static Value float_sum_of(Evaluator *evaluator, Value first, bool subtracts, Value second) {
    FloatSum sum = float_sum_begin(&evaluator->builder);
    add_to_float_sum(evaluator, &sum, FLOAT_ONE, first);
    add_to_float_sum(evaluator, &sum, subtracts ? constant_negate(FLOAT_ONE) : FLOAT_ONE, second);
    return value_of_float_sum(evaluator, &sum);
}

static Value float_multiple(Evaluator *evaluator, Exact weight, Value value) {
    FloatSum sum = float_sum_begin(&evaluator->builder);
    if (exact_sign(weight) != 0)
        add_to_float_sum(evaluator, &sum, model_keep(evaluator->model, weight), value);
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
        return float_sum_of(evaluator, left, op == OP_MINUS, right);
    }
    if (op == OP_TIMES && left_is_fixed)
        return float_multiple(evaluator, value_exact(evaluator, left), right);
    if (op == OP_TIMES && right_is_fixed)
        return float_multiple(evaluator, value_exact(evaluator, right), left);
    if (op == OP_DIVIDE && right_is_fixed) {
        Exact divisor = value_exact(evaluator, right);
        if (exact_sign(divisor) == 0) return undefined(evaluator, "division by zero");
        return float_multiple(evaluator, exact_divide(exact_of(1), divisor), left);
    }
    return nonlinear_float_operation(evaluator, op, left, right);
}

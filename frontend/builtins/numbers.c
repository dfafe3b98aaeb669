// Arithmetic on fixed numbers.
#include <inttypes.h>
#include <math.h>

#include "base/arithmetic.h"
#include "base/power.h"
#include "frontend/builtins/tables.h"
#include "frontend/flatten/float_values.h"
#include "model/kinds.h"

static int64_t exact_product(const Call *call, int64_t left, int64_t right) {
    int64_t product = 0;
    if (!checked_multiply(left, right, &product) || product == INT64_MIN) {
        call_fail(call, "integer overflow in '%s': %" PRId64 " * %" PRId64 " exceeds 64 bits",
                  callee_name(call), left, right);
    }
    return product;
}

static Value int_absolute(const Call *call) {
    int64_t value = call->arguments[0].integer;
    return value_int(value < 0 ? exact_product(call, value, -1) : value);
}

static Value int_power(const Call *call) {
    int64_t base = finite_argument(call, 0);
    int64_t exponent = finite_argument(call, 1);
    if (!power_is_defined(base, exponent)) return call_undefined(call, "a negative power of zero");
    Wide power = saturating_power(base, exponent, UINT64_MAX);
    if (wide_magnitude(power) > INT64_MAX) {
        call_fail(call, "integer overflow in '%s': %" PRId64 " ^ %" PRId64 " exceeds 64 bits",
                  callee_name(call), base, exponent);
    }
    return value_int((int64_t)power);
}

static Value int_product(const Call *call) {
    const Array *factors = call->arguments[0].array;
    for (size_t i = 0; i < factors->count; i++) {
        if (array_item(factors, i).integer == 0) return value_int(0);
    }
    int64_t product = 1;
    for (size_t i = 0; i < factors->count; i++) {
        product = exact_product(call, product, array_item(factors, i).integer);
    }
    return value_int(product);
}

static Value finite_float(const Call *call, double result) {
    if (isnan(result)) {
        return call_undefined(call, "'%s' is not defined for this argument", callee_name(call));
    }
    if (isinf(result)) call_fail(call, "the result of '%s' is not finite", callee_name(call));
    return value_float(result);
}

static bool needs_meaning(const Call *call, Value result) {
    return result.kind == VALUE_FLOAT && keeps_exact_floats(call->evaluator);
}

static Value with_meaning(const Call *call, Value result, Exact meant) {
    return exact_is_finite(meant) ? value_float_meaning(call->evaluator, result.real, meant)
                                  : result;
}

static Value product_of_floats(const Call *call) {
    const Array *factors = call->arguments[0].array;
    double product = 1;
    for (size_t i = 0; i < factors->count; i++) product *= factors->values[i].real;
    Value result = finite_float(call, product);
    if (!needs_meaning(call, result)) return result;
    Exact meant = exact_of(1);
    for (size_t i = 0; i < factors->count; i++)
        meant = exact_multiply(meant, value_exact(call->evaluator, factors->values[i]));
    return with_meaning(call, result, meant);
}

static Value float_power(const Call *call) {
    Value base = call->arguments[0];
    Value exponent = call->arguments[1];
    Value plain = finite_float(call, pow(base.real, exponent.real));
    if (!needs_meaning(call, plain)) return plain;
    return with_meaning(
        call, plain,
        exact_power(value_exact(call->evaluator, base), value_exact(call->evaluator, exponent)));
}

static Value float_logarithm(const Call *call) {
    Value base = call->arguments[0];
    Value value = call->arguments[1];
    bool is_defined = base.real > 0 && base.real != 1 && value.real > 0;
    Value plain = finite_float(call, is_defined ? log(value.real) / log(base.real) : NAN);
    if (!needs_meaning(call, plain)) return plain;
    return with_meaning(call, plain,
                        exact_divide(exact_apply(FLOAT_LN, value_exact(call->evaluator, value)),
                                     exact_apply(FLOAT_LN, value_exact(call->evaluator, base))));
}

// An infinite result for a small argument is a pole, and for a large one an overflow.
static Value float_applied(const Call *call, FloatFunction function, double (*compute)(double)) {
    double argument = call->arguments[0].real;
    double result = compute(argument);
    if (isinf(result) && isinf(argument)) return value_float(result);
    Value plain = finite_float(call, isinf(result) && fabs(argument) <= 1 ? NAN : result);
    if (!needs_meaning(call, plain)) return plain;
    return with_meaning(call, plain,
                        exact_apply(function, value_exact(call->evaluator, call->arguments[0])));
}

#define FLOAT_BUILTIN(constant, name, c_name)                 \
    static Value float_##name(const Call *call) {             \
        return float_applied(call, FLOAT_##constant, c_name); \
    }
FLOAT_FUNCTIONS(FLOAT_BUILTIN)

static Value rounded(const Call *call, double (*rounding)(double)) {
    double whole = rounding(call->arguments[0].real);
    if (!(fabs(whole) < 0x1.0p63)) {
        call_fail(call, "%s(%g) does not fit in 64 bits", callee_name(call), whole);
    }
    return value_int((int64_t)whole);
}

static Value float_ceiling(const Call *call) {
    return rounded(call, ceil);
}

static Value float_floor(const Call *call) {
    return rounded(call, floor);
}

static Value float_round(const Call *call) {
    return rounded(call, round);
}

#define FLOAT_ROW(constant, name, c_name) {#name, "f", float_##name},
static const Builtin ROWS[] = {
    {"abs", "i", int_absolute},           {"pow", "i i", int_power},
    {"pow", "f f", float_power},          {"product", "[i", int_product},
    {"product", "[f", product_of_floats}, {"log", "f f", float_logarithm},
    {"ceil", "f", float_ceiling},         {"floor", "f", float_floor},
    {"round", "f", float_round},          FLOAT_FUNCTIONS(FLOAT_ROW)};

const BuiltinTable NUMBER_BUILTINS = TABLE_OF(ROWS);

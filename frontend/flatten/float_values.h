// A fixed float has two faces. Parameters see `real`, which is computed step by step in floats so
// that data means the same as in MiniZinc. Whatever involves a variable, even a fixed one, sees the
// number that the same steps give under the rule of model/floats/real.h. That face is costly, so
// it is worked out only in a program that has float variables.
//
// A decimal that is too long for that face, such as 3e12 + 0.002, also keeps its last digits as a
// tail. They last through sums and products, and decide a comparison with integer variables.
#ifndef FRONTEND_FLATTEN_FLOAT_VALUES_H
#define FRONTEND_FLATTEN_FLOAT_VALUES_H

#include "frontend/build/blur.h"
#include "frontend/flatten/value.h"
#include "model/floats/real.h"

// Of a fixed Boolean, integer or float.
static inline double value_meant_float(Value value) {
    return value.kind == VALUE_FLOAT ? value.real + value.drift : value_as_real(value);
}

static inline Real value_meant(Value value) {
    bool is_whole = value.kind != VALUE_FLOAT && isfinite(value_as_real(value));
    return is_whole ? real_of_integer(value.integer) : real_of(value_meant_float(value));
}

// A float as a variable would hold it. Any other value stays as it is.
static inline Value value_without_drift(Value value) {
    return value.kind == VALUE_FLOAT ? value_float(value_meant_float(value)) : value;
}

static inline Value value_float_meaning(double real, double meant) {
    double drift = meant - real;
    Value value = value_float(real);
    value.drift = fabs(drift) < FLT_MAX ? (float)drift : 0;
    return value;
}

// Of a fixed Boolean, integer or float.
Decimal value_decimal(Value value);
// A float that has no tail yet, with the exact value that it has been rounded from.
Value value_with_decimal(Blur *blur, Value value, Decimal exact);
// One that a compiler has computed may have been rounded from a simple fraction near it.
Value value_of_float_literal(Blur *blur, double number, bool is_computed);

static inline Interval float_range_meant(FloatRange range) {
    return (Interval){range.lower + range.lower_drift, range.upper + range.upper_drift};
}

#endif

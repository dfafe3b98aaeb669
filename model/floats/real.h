// What a bare float stands for, and arithmetic on numbers that are known only roughly.
//
// A float that comes with no exact value, as in FlatZinc or from the simplex, stands for a short
// decimal or simple fraction within a few units of its last place, or else for the decimal of at
// most 14 digits, or fraction of about 13, that it is nearest to. So 0.1 is one tenth, and
// 0.3333333333333333 is a third. Any other is a rounded number, known only to the 16 digits
// that are printed.
// Arithmetic carries more digits than a float has, and a bound on its error (ball arithmetic).
#ifndef MODEL_FLOATS_REAL_H
#define MODEL_FLOATS_REAL_H

#include <float.h>
#include <stdbool.h>
#include <stdint.h>

#include "base/interval.h"
#include "model/kinds.h"

// No float is further than this share of itself from the number that it stands for.
#define FLOAT_READING (4 * DBL_EPSILON)
// Where the search prunes in plain floats, a miss of less than this share of the numbers involved
// refutes nothing. It leaves such cases to exact.h.
#define ROUNDING_MISS (16 * FLOAT_READING)

// A zeroed one is zero. It may be infinite, or not a number. An arena does not align it.
typedef struct {
    long double value;
    double error;    // zero only for whole numbers and infinities
    bool is_rounded; // it comes from a float that stands for no fraction
} Real;

// numerator / denominator / 10^places, not in lowest terms.
typedef struct {
    int64_t numerator, denominator;
    int places;
} Fraction;

// Returns false if the float is a rounded number, or not finite.
bool float_as_fraction(double number, Fraction *fraction);
// For one of those.
Real real_of_rounded(double number);
// Returns false if the number is no fraction that is simple enough to recognise.
bool real_as_fraction(Real real, Fraction *fraction);
// A float that stands for the number. It stands for a fraction only if the number equals that, so
// 1e9 + 1e-9 stays above 1e9.
double real_to_float(Real real);
// Floats that stand for numbers on either side of it.
Interval real_enclosure(Real real);

static inline Real real_negate(Real real) {
    real.value = -real.value;
    return real;
}

Real real_add(Real left, Real right);
// Zero times infinity is zero.
Real real_multiply(Real left, Real right);
// A finite number over infinity is zero.
Real real_divide(Real dividend, Real divisor);
Real real_power(Real base, Real exponent);
Real real_apply(FloatFunction function, Real argument);

// -1, 0 or 1. What is not a number is above all others.
int real_sign(Real real);
int real_compare(Real left, Real right);

#endif

// What a float stands for, and what it means to compare two. Every part that decides a comparison
// of floats does it here: the flattener, the scaler, the solver and the checker.
//
// A float stands for a short decimal or simple fraction within a few units of its last place, or
// else for the decimal of at most 14 digits, or fraction of about 13, that it is nearest to. So 0.1
// is one tenth, and both 0.3333333333333333 and 1.0 / 3.0 are a third. Any other float is a rounded
// number, known only to FLOAT_ROUNDING. Arithmetic carries more digits than a float has, and a
// bound on its error (ball arithmetic). Two numbers are equal if they differ by no more than their
// errors.
#ifndef MODEL_FLOATS_REAL_H
#define MODEL_FLOATS_REAL_H

#include <float.h>
#include <stdbool.h>
#include <stdint.h>

#include "base/interval.h"
#include "model/kinds.h"

// A float that is the nearest to a decimal of this many digits stands for it.
enum { EXACT_DIGITS = 14 };

// It covers printing with 16 digits.
#define FLOAT_ROUNDING (2.5 * DBL_EPSILON)
// No float is further than this share of itself from the number that it stands for.
#define FLOAT_READING (4 * DBL_EPSILON)
// Where the search prunes in plain floats, a miss of less than this share of the numbers involved
// refutes nothing. It leaves such cases to the rule.
#define ROUNDING_MISS (16 * FLOAT_READING)

// A zeroed one is zero. It may be infinite, or not a number. An arena does not align it.
typedef struct {
    long double value;
    double error;    // zero only for whole numbers and infinities
    bool is_rounded; // it comes from a float that stands for no fraction
} Real;

static inline Real real_of_integer(int64_t integer) {
    return (Real){.value = (long double)integer};
}

Real real_of(double number);
// Whether it is the nearest float to a decimal of at most 14 digits. This is quick to tell.
bool float_is_decimal(double number);
// A float that stands for the number. It stands for a fraction only if the number equals that, so
// 1e9 + 1e-9 stays above 1e9.
double real_to_float(Real real);
// Floats that stand for numbers on either side of it, or for the fraction that it is.
Interval real_enclosure(Real real);
// Of the fraction that the number is; zero if it is none that is simple enough to recognise.
int64_t real_denominator(Real real);

static inline Real real_negate(Real real) {
    real.value = -real.value;
    return real;
}

Real real_add(Real left, Real right);
Real real_subtract(Real left, Real right);
// Zero times infinity is zero.
Real real_multiply(Real left, Real right);
// A finite number over infinity is zero.
Real real_divide(Real dividend, Real divisor);
Real real_power(Real base, Real exponent);
Real real_apply(FloatFunction function, Real argument);

// -1, 0 or 1. What is not a number is above all others.
int real_sign(Real real);
int real_compare(Real left, Real right);
// The nearest whole numbers, by real_compare.
long double real_floor(Real real);
long double real_ceiling(Real real);

static inline int float_compare(double left, double right) {
    return real_compare(real_of(left), real_of(right));
}

static inline double float_product(double left, double right) {
    if (fabs(left) == 1 || fabs(right) == 1) return left * right;
    return real_to_float(real_multiply(real_of(left), real_of(right)));
}

#endif

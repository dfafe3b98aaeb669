// Exact fractions for the oracle of the float tester. They use nothing of the product's.
#ifndef TESTS_FLOATS_RATIONAL_H
#define TESTS_FLOATS_RATIONAL_H

#include <stdbool.h>

__extension__ typedef __int128 Huge;

// In lowest terms. A denominator of zero marks the result of a division by zero, and spreads.
typedef struct {
    Huge numerator, denominator;
} Rational;

Rational rational(Huge numerator, Huge denominator);
// These abort if 128 bits do not suffice.
Rational rational_add(Rational left, Rational right);
Rational rational_subtract(Rational left, Rational right);
Rational rational_multiply(Rational left, Rational right);
Rational rational_divide(Rational left, Rational right);
Rational rational_negate(Rational value);
Rational rational_floor(Rational value);
// -1, 0 or 1. Both must be defined.
int rational_compare(Rational left, Rational right);

static inline bool rational_is_defined(Rational value) {
    return value.denominator != 0;
}

#endif

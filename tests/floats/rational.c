#include "tests/floats/rational.h"

#include <stdlib.h>

static Huge common_divisor(Huge left, Huge right) {
    return right == 0 ? (left < 0 ? -left : left) : common_divisor(right, left % right);
}

static Huge product(Huge left, Huge right) {
    long double size = (long double)left * (long double)right;
    if (size > 0x1p125L || size < -0x1p125L) abort();
    return left * right;
}

Rational rational(Huge numerator, Huge denominator) {
    if (denominator == 0) return (Rational){0, 0};
    Huge divisor = common_divisor(numerator, denominator) * (denominator < 0 ? -1 : 1);
    return (Rational){numerator / divisor, denominator / divisor};
}

Rational rational_add(Rational left, Rational right) {
    return rational(product(left.numerator, right.denominator) +
                        product(right.numerator, left.denominator),
                    product(left.denominator, right.denominator));
}

Rational rational_subtract(Rational left, Rational right) {
    return rational_add(left, rational_negate(right));
}

Rational rational_multiply(Rational left, Rational right) {
    return rational(product(left.numerator, right.numerator),
                    product(left.denominator, right.denominator));
}

Rational rational_divide(Rational left, Rational right) {
    return rational_multiply(left, rational(right.denominator, right.numerator));
}

Rational rational_negate(Rational value) {
    return (Rational){-value.numerator, value.denominator};
}

Rational rational_floor(Rational value) {
    if (!rational_is_defined(value)) return value;
    return rational(value.numerator / value.denominator - (value.numerator % value.denominator < 0),
                    1);
}

int rational_compare(Rational left, Rational right) {
    Huge difference = rational_subtract(left, right).numerator;
    return (difference > 0) - (difference < 0);
}

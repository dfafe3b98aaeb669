// Integer powers as MiniZinc defines them: 0^0 is 1, and for y < 0, x^y is 1 div x^-y.
#ifndef BASE_POWER_H
#define BASE_POWER_H

#include <assert.h>

#include "base/arithmetic.h"

static inline bool power_is_defined(Wide base, Wide exponent) {
    return base != 0 || exponent >= 0;
}

// Of two numbers that are not negative.
static inline Wide product_up_to(Wide left, Wide right, Wide ceiling) {
    Wide product = 0;
    return checked_multiply_wide(left, right, &product) && product < ceiling ? product : ceiling;
}

// A power of greater magnitude than the ceiling gives the ceiling, with the power's sign.
static inline Wide saturating_power(Wide base, Wide exponent, Wide ceiling) {
    assert(power_is_defined(base, exponent) && "zero has no negative powers");
    Wide square = wide_magnitude(base);
    Wide size = exponent >= 0 || square == 1;
    for (Wide rest = exponent; rest > 0; rest >>= 1) {
        if (rest & 1) size = product_up_to(size, square, ceiling);
        if (rest > 1) square = product_up_to(square, square, ceiling);
    }
    return base < 0 && exponent % 2 != 0 ? -size : size;
}

#endif

// Exact decimals of up to 30 digits. They carry the constants that have more digits than a float,
// such as 3e12 + 0.002, as far as the comparison that they are meant for.
#ifndef MODEL_FLOATS_DECIMAL_H
#define MODEL_FLOATS_DECIMAL_H

#include "base/arithmetic.h"

// digits * 10^exponent, where the digits do not end in 0. A zeroed one is zero.
typedef struct {
    StoredWide digits;
    int exponent;
    bool is_unknown; // the number is no decimal, or too long a one
} Decimal;

#define UNKNOWN_DECIMAL ((Decimal){.is_unknown = true})

Decimal decimal_new(Wide digits, int exponent);
// Unknown unless the float is whole, or the nearest to a decimal of at most 14 digits.
Decimal decimal_of(double number);
// The float, rounded to at most so many digits.
Decimal decimal_near(double number, int most_digits);
// The shortest decimal to which the float is the nearest.
Decimal decimal_as_written(double number);
double decimal_to_float(Decimal decimal);

static inline bool decimal_is_zero(Decimal decimal) {
    return !decimal.is_unknown && decimal.digits == 0;
}

Decimal decimal_add(Decimal left, Decimal right);
Decimal decimal_subtract(Decimal left, Decimal right);
Decimal decimal_multiply(Decimal left, Decimal right);
// Rounds decimal / 10^exponent up. Returns false if that is unknown or beyond the largest.
bool decimal_count_units(Decimal decimal, int exponent, int64_t largest, int64_t *units);

#endif

#include "model/floats/decimal.h"

#include <math.h>

#include "model/floats/real.h"

enum { FLOAT_DIGITS = 17 };

static const Wide LARGEST_DIGITS = (Wide)1000000000000000 * 1000000000000000;

static long double times_power_of_ten(long double number, int exponent) {
    long double power = 1;
    for (int64_t i = magnitude(exponent); i > 0; i--) power *= 10;
    return exponent < 0 ? number / power : number * power;
}

Decimal decimal_new(Wide digits, int exponent) {
    if (digits == 0) return (Decimal){0};
    for (; digits % 2 == 0 && digits % 5 == 0; digits /= 10) exponent++;
    if (wide_magnitude(digits) > LARGEST_DIGITS || magnitude(exponent) > DBL_MAX_10_EXP)
        return UNKNOWN_DECIMAL;
    return (Decimal){digits, exponent, false};
}

Decimal decimal_near(double number, int most_digits) {
    if (!isnormal(number)) return number == 0 ? (Decimal){0} : UNKNOWN_DECIMAL;
    int exponent = (int)floor(log10(fabs(number))) + 1 - most_digits;
    return decimal_new(llrintl(times_power_of_ten(number, -exponent)), exponent);
}

Decimal decimal_of(double number) {
    if (!(fabs(number) < 0x1p63)) return UNKNOWN_DECIMAL;
    if (number == (double)(int64_t)number) return decimal_new((int64_t)number, 0);
    if (!float_is_decimal(number)) return UNKNOWN_DECIMAL;
    int places = 1;
    double power = 10;
    for (; rint(number * power) / power != number; places++) power *= 10;
    return (Decimal){llrint(number * power), -places, false};
}

Decimal decimal_as_written(double number) {
    for (int digits = EXACT_DIGITS + 1; digits < FLOAT_DIGITS; digits++) {
        Decimal decimal = decimal_near(number, digits);
        if (decimal_to_float(decimal) == number) return decimal;
    }
    return decimal_near(number, FLOAT_DIGITS);
}

double decimal_to_float(Decimal decimal) {
    return (double)times_power_of_ten((long double)decimal.digits, decimal.exponent);
}

// Returns false if the digits grow too many.
static bool append_zeros(Wide *digits, int count) {
    for (int i = 0; i < count && wide_magnitude(*digits) <= LARGEST_DIGITS; i++) *digits *= 10;
    return wide_magnitude(*digits) <= LARGEST_DIGITS;
}

Decimal decimal_add(Decimal left, Decimal right) {
    if (left.is_unknown || decimal_is_zero(right)) return left;
    if (right.is_unknown || decimal_is_zero(left)) return right;
    if (left.exponent < right.exponent) return decimal_add(right, left);
    Wide digits = left.digits;
    if (!append_zeros(&digits, left.exponent - right.exponent)) return UNKNOWN_DECIMAL;
    return decimal_new(digits + right.digits, right.exponent);
}

Decimal decimal_subtract(Decimal left, Decimal right) {
    right.digits = -right.digits;
    return decimal_add(left, right);
}

Decimal decimal_multiply(Decimal left, Decimal right) {
    Wide digits;
    if (decimal_is_zero(left) || decimal_is_zero(right)) return (Decimal){0};
    if (left.is_unknown || right.is_unknown ||
        !checked_multiply_wide(left.digits, right.digits, &digits))
        return UNKNOWN_DECIMAL;
    return decimal_new(digits, left.exponent + right.exponent);
}

bool decimal_count_units(Decimal decimal, int exponent, int64_t largest, int64_t *units) {
    Wide digits = decimal.digits;
    if (decimal.is_unknown || !append_zeros(&digits, decimal.exponent - exponent)) return false;
    for (int i = decimal.exponent; i < exponent; i++) digits = wide_divide_up(digits, 10);
    *units = clamp_wide(digits, -largest, largest);
    return *units == digits;
}

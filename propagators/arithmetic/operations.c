#include "propagators/arithmetic/operations.h"

#include <assert.h>

#include "base/arithmetic.h"
#include "base/power.h"
#include "model/model.h"

#define NO_RESULTS ((Range){OUT_OF_REACH, -OUT_OF_REACH})

static int64_t cut_off(Wide value) {
    return clamp_wide(value, -OUT_OF_REACH, OUT_OF_REACH);
}

static Range including(Range range, int64_t value) {
    return (Range){least(range.lower, value), greatest(range.upper, value)};
}

static int64_t product(int64_t left, int64_t right) {
    int64_t exact = 0;
    if (!checked_multiply(left, right, &exact)) {
        return (left < 0) == (right < 0) ? OUT_OF_REACH : -OUT_OF_REACH;
    }
    return greatest(-OUT_OF_REACH, least(exact, OUT_OF_REACH));
}

static bool times_apply(int64_t left, int64_t right, int64_t *result) {
    *result = cut_off((Wide)left * right);
    return true;
}

static Range times_image(Range left, Range right) {
    Range image = including(NO_RESULTS, product(left.lower, right.lower));
    image = including(image, product(left.upper, right.upper));
    if (left.lower >= 0 && right.lower >= 0) return image;
    image = including(image, product(left.lower, right.upper));
    return including(image, product(left.upper, right.lower));
}

const Operation operation_times = {times_apply, times_image};

static bool divide_apply(int64_t left, int64_t right, int64_t *result) {
    if (right != 0) *result = left / right;
    return right != 0;
}

// The divisors all have one sign, so the extremes are at the corners.
static Range including_quotients(Range image, Range dividends, Range divisors) {
    if (divisors.lower > divisors.upper) return image;
    assert((divisors.lower > 0 || divisors.upper < 0) && "the divisors have one sign");
    image = including(image, dividends.lower / divisors.lower);
    image = including(image, dividends.lower / divisors.upper);
    image = including(image, dividends.upper / divisors.lower);
    return including(image, dividends.upper / divisors.upper);
}

static Range divide_image(Range left, Range right) {
    Range image =
        including_quotients(NO_RESULTS, left, (Range){right.lower, least(right.upper, -1)});
    return including_quotients(image, left, (Range){greatest(right.lower, 1), right.upper});
}

const Operation operation_divide = {divide_apply, divide_image};

static bool modulo_apply(int64_t left, int64_t right, int64_t *result) {
    if (right != 0) *result = left % right;
    return right != 0;
}

// A remainder lies between zero and the dividend, and is smaller than the divisor. Where the
// quotient is known, it is linear in both.
static Range modulo_image(Range left, Range right) {
    Range quotients = divide_image(left, right);
    if (quotients.lower > quotients.upper) return NO_RESULTS;
    int64_t largest = greatest(magnitude(right.lower), magnitude(right.upper)) - 1;
    Range image = {greatest(least(left.lower, 0), -largest),
                   least(greatest(left.upper, 0), largest)};
    if (quotients.lower < quotients.upper) return image;
    Range multiples = times_image(quotients, right);
    return (Range){greatest(image.lower, left.lower - multiples.upper),
                   least(image.upper, left.upper - multiples.lower)};
}

const Operation operation_modulo = {modulo_apply, modulo_image};

static bool power_apply(int64_t base, int64_t exponent, int64_t *result) {
    if (!power_is_defined(base, exponent)) return false;
    *result = (int64_t)saturating_power(base, exponent, OUT_OF_REACH);
    return true;
}

// Steps through the two values at each end of a range, and those from -1 to 1.
static int64_t next_landmark(Range range, int64_t value) {
    if (value == range.lower || value >= range.upper - 1 || value == -1 || value == 0) {
        return value + 1;
    }
    return value < -1 ? least(-1, range.upper - 1) : range.upper - 1;
}

// Between the landmarks, a power is monotone in the base, and in the exponents of one parity.
// Huge exponents give no results, rather than ones beyond both ends with all values between them.
static Range power_image(Range bases, Range exponents) {
    Range image = NO_RESULTS;
    for (int64_t base = bases.lower; base <= bases.upper; base = next_landmark(bases, base)) {
        if (magnitude(base) > 1 && exponents.lower > highest_set_bit(INTEGER_LIMIT)) continue;
        int64_t exponent = exponents.lower;
        for (; exponent <= exponents.upper; exponent = next_landmark(exponents, exponent)) {
            int64_t power = 0;
            if (power_apply(base, exponent, &power)) image = including(image, power);
        }
    }
    return image;
}

const Operation operation_power = {power_apply, power_image};

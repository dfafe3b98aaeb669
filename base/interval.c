#include "base/interval.h"

#include <float.h>

// Below this, the error of a product or quotient may itself be rounded away.
static const double SMALLEST_TRUSTED = 0x1p-960;
static const double UNBOUNDED_STRIDE = 1000;

static double below(double value) {
    return nextafter(value, -INFINITY);
}

// The error is exact (Knuth's two-sum).
double add_down(double left, double right) {
    double sum = left + right;
    if (isnan(sum)) return -INFINITY;
    if (isinf(sum)) return isfinite(left) && isfinite(right) ? below(sum) : sum;
    double right_part = sum - left;
    double error = (left - (sum - right_part)) + (right - right_part);
    return error < 0 ? below(sum) : sum;
}

double multiply_down(double left, double right) {
    if (left == 0 || right == 0) return 0;
    double product = left * right;
    if (isinf(left) || isinf(right)) return product;
    bool is_too_high = fabs(product) < SMALLEST_TRUSTED || fma(left, right, -product) < 0;
    return is_too_high ? below(product) : product;
}

// The divisor is not negative.
static double quotient_down(double dividend, double divisor) {
    if (dividend == 0 || isinf(dividend)) return dividend;
    if (isinf(divisor)) return 0;
    double quotient = dividend / divisor;
    bool is_too_high = fmin(fabs(quotient), fabs(dividend)) < SMALLEST_TRUSTED ||
                       fma(quotient, divisor, -dividend) > 0 || isinf(quotient);
    return is_too_high ? below(quotient) : quotient;
}

Interval interval_hull(Interval left, Interval right) {
    if (left.lower > left.upper) return right;
    if (right.lower > right.upper) return left;
    return (Interval){fmin(left.lower, right.lower), fmax(left.upper, right.upper)};
}

Interval interval_add(Interval left, Interval right) {
    return (Interval){add_down(left.lower, right.lower), add_up(left.upper, right.upper)};
}

static double least_product(Interval left, Interval right) {
    double by_lower =
        fmin(multiply_down(left.lower, right.lower), multiply_down(left.lower, right.upper));
    if (left.lower == left.upper) return by_lower;
    return fmin(by_lower, fmin(multiply_down(left.upper, right.lower),
                               multiply_down(left.upper, right.upper)));
}

Interval interval_multiply(Interval left, Interval right) {
    return (Interval){least_product(left, right), -least_product(interval_negate(left), right)};
}

static double least_quotient(double dividend, Interval divisor) {
    return quotient_down(dividend, dividend < 0 ? divisor.lower : divisor.upper);
}

Interval interval_divide(Interval dividend, Interval divisor) {
    if (interval_contains(divisor, 0)) return ALL_FLOATS;
    if (divisor.upper < 0) {
        dividend = interval_negate(dividend);
        divisor = interval_negate(divisor);
    }
    return (Interval){least_quotient(dividend.lower, divisor),
                      -least_quotient(-dividend.upper, divisor)};
}

Interval interval_magnitudes(Interval interval) {
    return (Interval){fmax(0, fmax(interval.lower, -interval.upper)),
                      fmax(-interval.lower, interval.upper)};
}

static double widen_down(double value, double fraction) {
    return below(isinf(value) ? value : value - fraction * fabs(value));
}

Interval interval_widen(Interval interval, double fraction) {
    return (Interval){widen_down(interval.lower, fraction), -widen_down(-interval.upper, fraction)};
}

static double beyond(double lower) {
    return lower < 0 ? 0 : fmin(UNBOUNDED_STRIDE * (lower + 1), DBL_MAX);
}

double interval_middle(Interval interval) {
    if (isinf(interval.upper)) return beyond(interval.lower);
    if (isinf(interval.lower)) return -beyond(-interval.upper);
    return interval.lower / 2 + interval.upper / 2;
}

double interval_relative_width(Interval interval) {
    if (isinf(interval.lower) || isinf(interval.upper)) return INFINITY;
    return (interval.upper - interval.lower) / fmax(1, interval_magnitudes(interval).upper);
}

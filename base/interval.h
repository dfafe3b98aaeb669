// Closed intervals of reals, with arithmetic that rounds outwards: a result contains every exact
// one. A step that is exact in floats is not widened. Ends may be infinite, and zero times infinity
// is zero.
#ifndef BASE_INTERVAL_H
#define BASE_INTERVAL_H

#include <math.h>
#include <stdbool.h>

typedef struct {
    double lower, upper;
} Interval;

#define ALL_FLOATS ((Interval){-INFINITY, INFINITY})

double add_down(double left, double right);
double multiply_down(double left, double right);

static inline double add_up(double left, double right) {
    return -add_down(-left, -right);
}

static inline double multiply_up(double left, double right) {
    return -multiply_down(-left, right);
}

static inline Interval interval_point(double value) {
    return (Interval){value, value};
}

static inline Interval interval_negate(Interval interval) {
    return (Interval){-interval.upper, -interval.lower};
}

static inline bool interval_contains(Interval interval, double value) {
    return interval.lower <= value && value <= interval.upper;
}

static inline double interval_clamp(Interval interval, double value) {
    return fmin(fmax(value, interval.lower), interval.upper);
}

// An interval whose ends are crossed is empty.
Interval interval_hull(Interval left, Interval right);
Interval interval_add(Interval left, Interval right);
Interval interval_multiply(Interval left, Interval right);
// Contains each q for which q * divisor is in the dividend; all floats if the divisor contains
// zero.
Interval interval_divide(Interval dividend, Interval divisor);
// The absolute values.
Interval interval_magnitudes(Interval interval);
// Moves each end outwards by this fraction of itself, and then by one float.
Interval interval_widen(Interval interval, double fraction);
// Finite, and of modest size if an end is not.
double interval_middle(Interval interval);
// The width, as a fraction of the larger of 1 and the ends.
double interval_relative_width(Interval interval);

#endif

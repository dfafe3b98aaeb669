// The numbers that a model's floats mean. The flattener, the scaler, the solver and the checker all
// decide a comparison with these.
//
// Sums, products, quotients and whole powers of fractions are fractions, and nothing is rounded. A
// number that is no fraction, such as a root, or whose fraction needs more than about 300 digits,
// is a ball (real.h), and equals whatever lies within its error.
#ifndef MODEL_FLOATS_EXACT_H
#define MODEL_FLOATS_EXACT_H

#include <stddef.h>

#include "base/natural.h"
#include "model/floats/real.h"

// A zeroed one is zero. An arena does not align it.
typedef struct Exact {
    bool is_ball;
    bool is_negative;
    int exponent; // a fraction is numerator / denominator * 10^exponent
    union {
        struct {
            Natural numerator, denominator;
        };
        Real ball;
    };
} Exact;

typedef struct {
    Exact lower, upper;
} ExactRange;

Exact exact_of_integer(int64_t integer);
// What a bare float stands for, as real.h says.
Exact exact_of(double number);
// The first decimal in the text, without its sign. A comma may stand for the point.
Exact exact_of_text(const char *text, size_t length);
// The fraction that a ball seems to be, as the root of 4 does; or else the number as it is.
Exact exact_simplified(Exact number);

Real exact_to_real(Exact number);
// The nearest float to a fraction, or one that stands for a ball.
double exact_to_float(Exact number);
bool float_stands_for(double number, Exact exact);
// Floats that stand for numbers on either side of it, or for the number itself.
Interval exact_enclosure(Exact number);
// In lowest terms; zero if it is a ball, or if that does not fit.
int64_t exact_denominator(Exact number);

// A ball is not, whatever its sign.
static inline bool exact_is_zero(const Exact *number) {
    return !number->is_ball && number->numerator.count == 0;
}

static inline bool exact_is_finite(Exact number) {
    return !number.is_ball || isfinite(number.ball.value);
}

static inline bool exact_is_nan(Exact number) {
    return number.is_ball && isnan(number.ball.value);
}

Exact exact_negate(Exact number);
Exact exact_add(Exact left, Exact right);
Exact exact_subtract(Exact left, Exact right);
// Zero times infinity is zero, and so is a finite number over infinity.
Exact exact_multiply(Exact left, Exact right);
Exact exact_divide(Exact dividend, Exact divisor);
Exact exact_power(Exact base, Exact exponent);
Exact exact_apply(FloatFunction function, Exact argument);

// -1, 0 or 1. What is not a number is above all others.
int exact_sign(Exact number);
int exact_compare(Exact left, Exact right);
// The nearest whole numbers, or -2^62 or 2^62 if they lie beyond.
int64_t exact_floor(Exact number);
int64_t exact_ceiling(Exact number);

// Unlike a comparison, it tells apart two balls that overlap.
bool exact_range_is_point(ExactRange range);
ExactRange exact_range_hull(ExactRange left, ExactRange right);

#endif

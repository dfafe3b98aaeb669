#include "model/floats/exact.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/arithmetic.h"

// The error of a fraction's ball is in units of the last place.
enum { LARGEST_EXPONENT = 2000, CONVERSION_ERROR = 8 };

static const int64_t FARTHEST_WHOLE = INT64_C(1) << 62;

// To and from other numbers -----------------------------------------------------------------------

static Exact of_fraction(Fraction fraction) {
    Exact number;
    number.is_ball = false;
    number.is_negative = fraction.numerator < 0;
    number.exponent = -fraction.places;
    natural_set(&number.numerator, (uint64_t)wide_magnitude(fraction.numerator));
    natural_set(&number.denominator, (uint64_t)fraction.denominator);
    return number;
}

Exact exact_of_integer(int64_t integer) {
    return of_fraction((Fraction){integer, 1, 0});
}

static Exact of_ball(Real ball) {
    if (ball.error == 0 && fabsl(ball.value) < FARTHEST_WHOLE)
        return exact_of_integer((int64_t)ball.value);
    return (Exact){.is_ball = true, .ball = ball};
}

Exact exact_of(double number) {
    Fraction fraction;
    return float_as_fraction(number, &fraction) ? of_fraction(fraction)
                                                : of_ball(real_of_rounded(number));
}

Exact exact_of_text(const char *text, size_t length) {
    const char *end = text + length;
    while (text < end && !isdigit((unsigned char)*text) && *text != '.' && *text != ',') text++;
    Exact number = exact_of_integer(0);
    for (bool is_past_point = false; text < end; text++) {
        if (*text == '.' || *text == ',') {
            is_past_point = true;
        } else if (!isdigit((unsigned char)*text)) {
            break;
        } else if (natural_multiply_add(&number.numerator, 10, (uint64_t)(*text - '0'))) {
            number.exponent -= is_past_point;
        } else {
            return exact_of(NAN);
        }
    }
    Wide exponent = number.exponent;
    if (text < end && (*text == 'e' || *text == 'E')) exponent += strtol(text + 1, NULL, 10);
    if (wide_magnitude(exponent) > LARGEST_EXPONENT) return exact_of(NAN);
    number.exponent = (int)exponent;
    return number;
}

Exact exact_simplified(Exact number) {
    Fraction fraction;
    return number.is_ball && real_as_fraction(number.ball, &fraction) ? of_fraction(fraction)
                                                                      : number;
}

static long double power_of_ten(int exponent) {
    enum { LAST_EXACT_POWER = 27 };
    if (exponent > LAST_EXACT_POWER) return powl(10, exponent);
    long double power = 1;
    for (int i = 0; i < exponent; i++) power *= 10;
    return power;
}

Real exact_to_real(Exact number) {
    if (number.is_ball) return number.ball;
    if (exact_is_zero(&number)) return (Real){0};
    long double value = natural_to_float(&number.numerator) / natural_to_float(&number.denominator);
    long double power = power_of_ten(abs(number.exponent));
    value = number.exponent < 0 ? value / power : value * power;
    bool is_plain = natural_is(&number.denominator, 1) && number.numerator.count == 1;
    bool is_whole = is_plain && number.exponent >= 0 && value < FARTHEST_WHOLE;
    double places = is_plain && power < 0x1p64L ? 1 : CONVERSION_ERROR;
    double error = is_whole ? 0 : (double)(places * LDBL_EPSILON * value) + DBL_TRUE_MIN;
    return (Real){number.is_negative ? -value : value, error, false};
}

double exact_to_float(Exact number) {
    if (number.is_ball) return real_to_float(number.ball);
    Real real = exact_to_real(number);
    bool may_round_twice = (double)(real.value - real.error) != (double)(real.value + real.error);
    if (!may_round_twice || number.numerator.count != 1 || !natural_is(&number.denominator, 1))
        return (double)real.value + 0.0;
    char text[48];
    snprintf(text, sizeof text, "%" PRIu64 "e%d", number.numerator.limbs[0], number.exponent);
    return copysign(strtod(text, NULL), (double)real.value) + 0.0;
}

bool float_stands_for(double number, Exact exact) {
    Exact reading = exact_of(number);
    if (reading.is_ball != exact.is_ball) return false;
    if (!exact.is_ball) return exact_compare(reading, exact) == 0;
    if (!exact_is_finite(exact)) return number == exact.ball.value;
    return fabsl(number - exact.ball.value) <= reading.ball.error &&
           exact.ball.error <= 2 * reading.ball.error;
}

Interval exact_enclosure(Exact number) {
    Real real = exact_to_real(number);
    double nearest = (double)real.value + 0.0;
    return !number.is_ball && float_stands_for(nearest, number) ? interval_point(nearest)
                                                                : real_enclosure(real);
}

static void reduce(Natural *numerator, Natural *denominator) {
    uint64_t factor = natural_common_factor(numerator, denominator);
    natural_divide(numerator, factor);
    natural_divide(denominator, factor);
}

int64_t exact_denominator(Exact number) {
    if (number.is_ball || exact_is_zero(&number)) return !number.is_ball;
    if (!natural_append_zeros(&number.numerator, number.exponent) ||
        !natural_append_zeros(&number.denominator, -number.exponent))
        return 0;
    reduce(&number.numerator, &number.denominator);
    bool fits = number.denominator.count == 1 && number.denominator.limbs[0] <= INT64_MAX;
    return fits ? (int64_t)number.denominator.limbs[0] : 0;
}

// Arithmetic --------------------------------------------------------------------------------------

Exact exact_negate(Exact number) {
    if (number.is_ball) number.ball = real_negate(number.ball);
    number.is_negative = !number.is_ball && !number.is_negative;
    return number;
}

// Gives both the same exponent, and the first a denominator that serves both numerators.
static bool align(Exact *left, Exact *right) {
    if (!natural_append_zeros(&left->numerator, left->exponent - right->exponent) ||
        !natural_append_zeros(&right->numerator, right->exponent - left->exponent))
        return false;
    left->exponent = (int)least(left->exponent, right->exponent);
    if (natural_compare(&left->denominator, &right->denominator) == 0) return true;
    Natural left_share = left->denominator;
    reduce(&left_share, &right->denominator);
    return natural_multiply(&left->numerator, &right->denominator) &&
           natural_multiply(&right->numerator, &left_share) &&
           natural_multiply(&left->denominator, &right->denominator);
}

static bool add_fraction(Exact *sum, Exact addend) {
    if (!align(sum, &addend)) return false;
    if (sum->is_negative == addend.is_negative) {
        if (!natural_add(&sum->numerator, &addend.numerator)) return false;
    } else if (natural_compare(&sum->numerator, &addend.numerator) >= 0) {
        natural_subtract(&sum->numerator, &addend.numerator);
    } else {
        natural_subtract(&addend.numerator, &sum->numerator);
        sum->numerator = addend.numerator;
        sum->is_negative = addend.is_negative;
    }
    reduce(&sum->numerator, &sum->denominator);
    return true;
}

Exact exact_add(Exact left, Exact right) {
    if (exact_is_zero(&left)) return right;
    if (exact_is_zero(&right)) return left;
    Exact sum = left;
    if (!left.is_ball && !right.is_ball && add_fraction(&sum, right)) return sum;
    return of_ball(real_add(exact_to_real(left), exact_to_real(right)));
}

Exact exact_subtract(Exact left, Exact right) {
    return exact_add(left, exact_negate(right));
}

static bool multiply_fraction(Exact *product, Exact factor) {
    reduce(&product->numerator, &factor.denominator);
    reduce(&factor.numerator, &product->denominator);
    product->is_negative ^= factor.is_negative;
    product->exponent += factor.exponent;
    return abs(product->exponent) <= LARGEST_EXPONENT &&
           natural_multiply(&product->numerator, &factor.numerator) &&
           natural_multiply(&product->denominator, &factor.denominator);
}

Exact exact_multiply(Exact left, Exact right) {
    if (exact_is_zero(&left)) return left;
    if (exact_is_zero(&right)) return right;
    Exact product = left;
    if (!left.is_ball && !right.is_ball && multiply_fraction(&product, right)) return product;
    return of_ball(real_multiply(exact_to_real(left), exact_to_real(right)));
}

Exact exact_divide(Exact dividend, Exact divisor) {
    if (divisor.is_ball || exact_is_zero(&divisor))
        return of_ball(real_divide(exact_to_real(dividend), exact_to_real(divisor)));
    Exact inverse = divisor;
    inverse.exponent = -divisor.exponent;
    inverse.numerator = divisor.denominator;
    inverse.denominator = divisor.numerator;
    return exact_multiply(dividend, inverse);
}

Exact exact_power(Exact base, Exact exponent) {
    Exact power = exact_of_integer(1);
    bool is_fraction = !base.is_ball && exact_denominator(exponent) == 1;
    int64_t count = is_fraction ? exact_floor(exponent) : 0;
    Exact square = base;
    for (int64_t rest = magnitude(count); rest > 0 && !power.is_ball; rest /= 2) {
        if (rest % 2 == 1) power = exact_multiply(power, square);
        if (rest > 1) square = exact_multiply(square, square);
    }
    if (!is_fraction || power.is_ball)
        return of_ball(real_power(exact_to_real(base), exact_to_real(exponent)));
    return count < 0 ? exact_divide(exact_of_integer(1), power) : power;
}

Exact exact_apply(FloatFunction function, Exact argument) {
    if (function != FLOAT_ABS || argument.is_ball)
        return of_ball(real_apply(function, exact_to_real(argument)));
    argument.is_negative = false;
    return argument;
}

// Comparison --------------------------------------------------------------------------------------

int exact_sign(Exact number) {
    if (number.is_ball) return real_sign(number.ball);
    return exact_is_zero(&number) ? 0 : number.is_negative ? -1 : 1;
}

int exact_compare(Exact left, Exact right) {
    if (left.is_ball || right.is_ball)
        return real_compare(exact_to_real(left), exact_to_real(right));
    return exact_sign(exact_subtract(left, right));
}

int64_t exact_floor(Exact number) {
    long double value = exact_to_real(number).value;
    if (!(fabsl(value) < FARTHEST_WHOLE)) return value < 0 ? -FARTHEST_WHOLE : FARTHEST_WHOLE;
    int64_t whole = llrintl(value);
    while (!number.is_ball && exact_compare(number, exact_of_integer(whole)) > 0) whole++;
    while (exact_compare(number, exact_of_integer(whole)) < 0) whole--;
    return whole;
}

int64_t exact_ceiling(Exact number) {
    return -exact_floor(exact_negate(number));
}

// Two balls are ordered by their middles.
static int strict_order(Exact left, Exact right) {
    if (!left.is_ball && !right.is_ball) return exact_compare(left, right);
    long double first = exact_to_real(left).value;
    long double second = exact_to_real(right).value;
    return (first > second) - (first < second);
}

bool exact_range_is_point(ExactRange range) {
    return strict_order(range.lower, range.upper) == 0;
}

ExactRange exact_range_hull(ExactRange left, ExactRange right) {
    if (strict_order(right.lower, left.lower) < 0) left.lower = right.lower;
    if (strict_order(right.upper, left.upper) > 0) left.upper = right.upper;
    return left;
}

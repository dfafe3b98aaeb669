#include "model/floats/real.h"

#include "base/arithmetic.h"

enum { SHORT_DIGITS = 8, MOST_PLACES = 22, MOST_FRACTION_PLACES = 18 };

// Whole numbers below this are exact, and fit in 64 bits.
static const long double LARGEST_WHOLE = 0x1p63L;
// From here on every float is whole.
static const double LEAST_COARSE = 0x1p52;
// A fraction is recognised if at most this share of all numbers lie as near to one as simple. It
// takes more to overrule a long decimal, and less where the float is the nearest to the fraction.
static const double COINCIDENCE = 1e-5, RARE_COINCIDENCE = 1e-8, HARMLESS_COINCIDENCE = 1e-3;
// In units of the last place.
static const double LIBRARY_ERROR = 4;

static const double POWERS_OF_TEN[MOST_PLACES + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

static double last_place(long double value) {
    return value == 0 ? 0 : (double)(LDBL_EPSILON * fabsl(value)) + DBL_TRUE_MIN;
}

// The result of one step, which adds its own rounding to the error that it inherits.
static Real computed(long double value, double inherited, bool is_rounded) {
    return (Real){value, isfinite(value) ? inherited + last_place(value) : 0, is_rounded};
}

static Real quotient_of_wholes(long double numerator, long double denominator) {
    long double quotient = numerator / denominator;
    return quotient == rintl(quotient) ? (Real){.value = quotient} : computed(quotient, 0, false);
}

// Fractions ---------------------------------------------------------------------------------------

static bool is_multiple(Real real, int64_t denominator) {
    long double scaled = real.value * (long double)denominator;
    return fabsl(scaled - rintl(scaled)) <= real.error * (double)denominator + last_place(scaled);
}

// It is not in lowest terms.
static int64_t decimal_denominator(Real real, double coincidence) {
    int places = 0;
    while (places < MOST_FRACTION_PLACES && real.error * POWERS_OF_TEN[places + 1] <= coincidence)
        places++;
    int64_t power = (int64_t)POWERS_OF_TEN[places];
    return is_multiple(real, power) ? power : 0;
}

// It tries the convergents of the continued fraction.
static int64_t ratio_denominator(Real real, double coincidence) {
    double rest = (double)fabsl(real.value - rintl(real.value));
    for (double earlier = 0, denominator = 1; rest > 0;) {
        double inverse = 1 / rest;
        double next = floor(inverse) * denominator + earlier;
        if (!(real.error * next * next <= coincidence && next < LEAST_COARSE)) break;
        if (is_multiple(real, (int64_t)next)) return (int64_t)next;
        rest = inverse - floor(inverse);
        earlier = denominator;
        denominator = next;
    }
    return 0;
}

static int64_t denominator_of(Real real, double coincidence) {
    if (!(fabsl(real.value) < LARGEST_WHOLE && real.error <= coincidence)) return 0;
    if (real.error == 0) return 1;
    int64_t denominator = decimal_denominator(real, coincidence);
    return denominator != 0 ? denominator : ratio_denominator(real, coincidence);
}

int64_t real_denominator(Real real) {
    int64_t denominator = denominator_of(real, COINCIDENCE);
    if (denominator == 0) return 0;
    int64_t numerator = llrintl(real.value * (long double)denominator);
    return denominator / greatest_common_divisor(numerator, denominator);
}

static bool find_fraction(Real real, double coincidence, Real *fraction) {
    long double denominator = (long double)denominator_of(real, coincidence);
    if (denominator == 0) return false;
    *fraction = quotient_of_wholes(rintl(real.value * denominator) + 0, denominator);
    return true;
}

// The fraction that it is, with no more error than that has; or else the number as it is.
static Real simplified(Real real) {
    find_fraction(real, COINCIDENCE, &real);
    return real;
}

// From and to floats ------------------------------------------------------------------------------

static bool find_decimal(double number, int most_digits, Real *decimal) {
    const double *power = POWERS_OF_TEN;
    while (power < POWERS_OF_TEN + MOST_PLACES &&
           fabs(number) * power[1] < POWERS_OF_TEN[most_digits])
        power++;
    double digits = rint(number * *power);
    if (digits / *power != number || fabs(digits) >= LARGEST_WHOLE) return false;
    *decimal = quotient_of_wholes(digits, *power);
    return true;
}

static Real rounded(double number, double share) {
    return (Real){number, share * fabs(number) + DBL_TRUE_MIN, true};
}

Real real_of(double number) {
    Real real = {.value = number};
    bool is_whole = fabs(number) < LARGEST_WHOLE && (double)(int64_t)number == number;
    if (is_whole || !isfinite(number) || find_decimal(number, SHORT_DIGITS, &real)) return real;
    bool is_decimal = find_decimal(number, EXACT_DIGITS, &real);
    double coincidence = is_decimal ? RARE_COINCIDENCE : COINCIDENCE;
    bool is_fraction = find_fraction(rounded(number, FLOAT_READING), coincidence, &real) ||
                       is_decimal ||
                       find_fraction(rounded(number, DBL_EPSILON / 2), HARMLESS_COINCIDENCE, &real);
    return is_fraction ? real : rounded(number, FLOAT_ROUNDING);
}

bool float_is_decimal(double number) {
    return find_decimal(number, EXACT_DIGITS, &(Real){0});
}

double real_to_float(Real real) {
    real = simplified(real);
    double number = (double)real.value + 0.0;
    if (real.error == 0 || !(fabs(number) < LEAST_COARSE)) return number;
    Real reading = real_of(number);
    double away = real.value < reading.value ? -INFINITY : INFINITY;
    while (!reading.is_rounded && (real.is_rounded || real_compare(reading, real) != 0) &&
           number != 0 && fabs(number) < LEAST_COARSE) {
        number = nextafter(number, away);
        reading = real_of(number);
    }
    return number;
}

static double float_below(Real real) {
    long double lowest = real.value - real.error;
    double number = (double)lowest;
    while (number > lowest || real_of(number).value > lowest) number = nextafter(number, -INFINITY);
    return number;
}

Interval real_enclosure(Real real) {
    if (isnan(real.value)) return ALL_FLOATS;
    if (!real.is_rounded) {
        Real simple = simplified(real);
        double number = (double)simple.value + 0.0;
        Real reading = real_of(number);
        // What is left after a cancellation has few digits, and may look like a fraction for that.
        bool is_sharp = simple.error <= DBL_EPSILON * fabs(number);
        if (is_sharp && !reading.is_rounded && real_compare(reading, real) == 0)
            return interval_point(number);
    }
    return (Interval){float_below(real), 0.0 - float_below(real_negate(real))};
}

// Arithmetic --------------------------------------------------------------------------------------

static Real sum_or_product(long double value, double inherited, Real left, Real right) {
    bool is_whole = left.error == 0 && right.error == 0 && fabsl(value) < LARGEST_WHOLE;
    if (is_whole) return (Real){.value = value};
    return computed(value, inherited, left.is_rounded || right.is_rounded);
}

static bool is_plain_zero(Real real) {
    return real.value == 0 && real.error == 0;
}

Real real_add(Real left, Real right) {
    if (is_plain_zero(left)) return right;
    if (is_plain_zero(right)) return left;
    return sum_or_product(left.value + right.value, left.error + right.error, left, right);
}

Real real_subtract(Real left, Real right) {
    return real_add(left, real_negate(right));
}

Real real_multiply(Real left, Real right) {
    if (is_plain_zero(left) || is_plain_zero(right)) return (Real){0};
    long double inherited =
        fabsl(left.value) * right.error + (fabsl(right.value) + right.error) * left.error;
    return sum_or_product(left.value * right.value, (double)inherited, left, right);
}

Real real_divide(Real dividend, Real divisor) {
    if (is_plain_zero(dividend) || (isinf(divisor.value) && isfinite(dividend.value)))
        return (Real){0};
    long double quotient = dividend.value / divisor.value;
    long double inherited = (dividend.error + fabsl(quotient) * divisor.error) /
                            fmaxl(fabsl(divisor.value) - divisor.error, 0);
    return computed(quotient, (double)inherited, dividend.is_rounded || divisor.is_rounded);
}

// How far the result moves as an argument goes to either end of its error. An end that is outside
// the function's domain does not count.
static double swing(long double result, long double one_end, long double other_end) {
    return (double)fmaxl(0, fmaxl(fabsl(one_end - result), fabsl(other_end - result)));
}

Real real_power(Real base, Real exponent) {
    base = simplified(base);
    exponent = simplified(exponent);
    if (exponent.value == 2 && exponent.error == 0) return real_multiply(base, base);
    long double power = powl(base.value, exponent.value);
    double error = LIBRARY_ERROR * last_place(power);
    if (base.error > 0) {
        error += swing(power, powl(base.value - base.error, exponent.value),
                       powl(base.value + base.error, exponent.value));
    }
    if (exponent.error > 0) {
        error += swing(power, powl(base.value, exponent.value - exponent.error),
                       powl(base.value, exponent.value + exponent.error));
    }
    return computed(power, error, base.is_rounded || exponent.is_rounded);
}

#define LONG_FUNCTION(constant, name, c_name) c_name##l,
static long double (*const FUNCTIONS[])(long double) = {FLOAT_FUNCTIONS(LONG_FUNCTION)};

Real real_apply(FloatFunction function, Real argument) {
    if (function == FLOAT_ABS) return argument.value < 0 ? real_negate(argument) : argument;
    long double (*apply)(long double) = FUNCTIONS[function];
    argument = simplified(argument);
    long double result = apply(argument.value);
    double error = LIBRARY_ERROR * last_place(result);
    if (argument.error > 0) {
        error += swing(result, apply(argument.value - argument.error),
                       apply(argument.value + argument.error));
    }
    return computed(result, error, argument.is_rounded);
}

// Comparison --------------------------------------------------------------------------------------

int real_sign(Real real) {
    if (fabsl(real.value) <= real.error) return 0;
    return real.value < 0 ? -1 : 1;
}

int real_compare(Real left, Real right) {
    return left.value == right.value ? 0 : real_sign(real_subtract(left, right));
}

long double real_floor(Real real) {
    Real nearest = {.value = rintl(real.value)};
    return real_compare(real, nearest) < 0 ? nearest.value - 1 : nearest.value;
}

long double real_ceiling(Real real) {
    return 0 - real_floor(real_negate(real));
}

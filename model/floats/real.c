#include "model/floats/real.h"

enum { SHORT_DIGITS = 8, EXACT_DIGITS = 14, MOST_PLACES = 22, MOST_FRACTION_PLACES = 18 };

// Whole numbers below this are exact, and fit in 64 bits.
static const long double LARGEST_WHOLE = 0x1p63L;
// From here on every float is whole.
static const double LEAST_COARSE = 0x1p52;
// A fraction is recognised if at most this share of all numbers lie as near to one as simple. It
// takes more to overrule a long decimal, and less where the float is the nearest to the fraction.
static const double COINCIDENCE = 1e-5, RARE_COINCIDENCE = 1e-8, HARMLESS_COINCIDENCE = 1e-3;
// It covers printing with 16 digits.
static const double FLOAT_ROUNDING = 2.5 * DBL_EPSILON;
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

static Real real_of_fraction(Fraction fraction) {
    long double value = (long double)fraction.numerator / fraction.denominator;
    if (fraction.places < 0) return computed(value * POWERS_OF_TEN[-fraction.places], 0, false);
    value /= POWERS_OF_TEN[fraction.places];
    return value == rintl(value) ? (Real){.value = value} : computed(value, 0, false);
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

static bool find_fraction(Real real, double coincidence, Fraction *fraction) {
    if (!(fabsl(real.value) < LARGEST_WHOLE && real.error <= coincidence)) return false;
    int64_t denominator = real.error == 0 ? 1 : decimal_denominator(real, coincidence);
    if (denominator == 0) denominator = ratio_denominator(real, coincidence);
    if (denominator == 0) return false;
    *fraction = (Fraction){llrintl(real.value * denominator), denominator, 0};
    return true;
}

bool real_as_fraction(Real real, Fraction *fraction) {
    return find_fraction(real, COINCIDENCE, fraction);
}

// The fraction that it is, with no more error than that has; or else the number as it is.
static Real simplified(Real real) {
    Fraction fraction;
    return real_as_fraction(real, &fraction) ? real_of_fraction(fraction) : real;
}

// From and to floats ------------------------------------------------------------------------------

static bool find_decimal(double number, int most_digits, Fraction *decimal) {
    int places = 0;
    while (places < MOST_PLACES &&
           fabs(number) * POWERS_OF_TEN[places + 1] < POWERS_OF_TEN[most_digits])
        places++;
    double digits = rint(number * POWERS_OF_TEN[places]);
    if (digits / POWERS_OF_TEN[places] != number) return false;
    *decimal = (Fraction){(int64_t)digits, 1, places};
    return true;
}

static bool find_large_decimal(double number, Fraction *decimal) {
    enum { ZEROS = 16 };
    double digits = rint(number / POWERS_OF_TEN[ZEROS]);
    if (!(fabs(digits) <= POWERS_OF_TEN[EXACT_DIGITS]) || digits * POWERS_OF_TEN[ZEROS] != number)
        return false;
    *decimal = (Fraction){(int64_t)digits, 1, -ZEROS};
    return true;
}

static Real rounded(double number, double share) {
    return (Real){number, share * fabs(number) + DBL_TRUE_MIN, true};
}

bool float_as_fraction(double number, Fraction *fraction) {
    if (!(fabs(number) < LARGEST_WHOLE)) return find_large_decimal(number, fraction);
    *fraction = (Fraction){(int64_t)number, 1, 0};
    if ((double)fraction->numerator == number || find_decimal(number, SHORT_DIGITS, fraction))
        return true;
    bool is_decimal = find_decimal(number, EXACT_DIGITS, fraction);
    double coincidence = is_decimal ? RARE_COINCIDENCE : COINCIDENCE;
    return find_fraction(rounded(number, FLOAT_READING), coincidence, fraction) || is_decimal ||
           find_fraction(rounded(number, DBL_EPSILON / 2), HARMLESS_COINCIDENCE, fraction);
}

Real real_of_rounded(double number) {
    return isfinite(number) ? rounded(number, FLOAT_ROUNDING) : (Real){.value = number};
}

static Real real_of(double number) {
    Fraction fraction;
    return float_as_fraction(number, &fraction) ? real_of_fraction(fraction)
                                                : real_of_rounded(number);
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
    return left.value == right.value ? 0 : real_sign(real_add(left, real_negate(right)));
}

#include "model/floats/curves.h"

#include "model/arguments.h"
#include "model/floats/real.h"

static const double LIBRARY_ERROR = 1e-15;
// A root also carries the error of its exponent, times a logarithm; and a phase that of pi.
static const double DERIVED_ERROR = 2e-13;

#define PI 3.14159265358979323846
#define HALF_PI (PI / 2)

#define NO_FLOATS ((Interval){INFINITY, -INFINITY})

static double square(double value) {
    return value * value;
}

static double power_of_ten(double value) {
    return pow(10, value);
}

// All but the periodic ones are monotone, and bend one way, on either side of zero.
typedef struct {
    double (*apply)(double), (*invert)(double); // the inverse is null for a periodic function
    Interval domain, range;
} Shape;

#define POSITIVE \
    { 0, INFINITY }
#define ANY \
    { -INFINITY, INFINITY }
#define UNIT \
    { -1, 1 }
static const Shape SHAPES[FLOAT_FUNCTION_TOTAL] = {
    [FLOAT_ABS] = {fabs, fabs, ANY, POSITIVE},
    [FLOAT_SQRT] = {sqrt, square, POSITIVE, POSITIVE},
    [FLOAT_EXP] = {exp, log, ANY, POSITIVE},
    [FLOAT_LN] = {log, exp, POSITIVE, ANY},
    [FLOAT_LOG10] = {log10, power_of_ten, POSITIVE, ANY},
    [FLOAT_LOG2] = {log2, exp2, POSITIVE, ANY},
    [FLOAT_SIN] = {sin, NULL, ANY, UNIT},
    [FLOAT_COS] = {cos, NULL, ANY, UNIT},
    [FLOAT_TAN] = {tan, NULL, ANY, ANY},
    [FLOAT_ASIN] = {asin, sin, UNIT, {-HALF_PI, HALF_PI}},
    [FLOAT_ACOS] = {acos, cos, UNIT, {0, 2 * HALF_PI}},
    [FLOAT_ATAN] = {atan, tan, ANY, {-HALF_PI, HALF_PI}},
    [FLOAT_SINH] = {sinh, asinh, ANY, ANY},
    [FLOAT_COSH] = {cosh, acosh, ANY, {1, INFINITY}},
    [FLOAT_TANH] = {tanh, atanh, ANY, UNIT},
    [FLOAT_ASINH] = {asinh, sinh, ANY, ANY},
    [FLOAT_ACOSH] = {acosh, cosh, {1, INFINITY}, POSITIVE},
    [FLOAT_ATANH] = {atanh, tanh, UNIT, ANY}};

Curve curve_of(const Model *model, const Constraint *constraint) {
    if (constraint->kind == KIND_FLOAT_FUNCTION) {
        FloatFunctionArguments call = float_function_arguments(model, constraint);
        return (Curve){.kind = constraint->kind,
                       .function = (FloatFunction)call.function,
                       .first = call.input,
                       .second = call.input,
                       .result = call.result};
    }
    if (constraint->kind == KIND_FLOAT_ELEMENT) {
        ElementArguments element = element_arguments(model, constraint);
        return (Curve){.kind = constraint->kind,
                       .first = element.index,
                       .second = element.index,
                       .result = element.result,
                       .stairs = {model, element.items, element.first}};
    }
    BinaryArguments call = binary_arguments(model, constraint);
    return (Curve){
        .kind = constraint->kind, .first = call.left, .second = call.right, .result = call.result};
}

double curve_value(Curve curve, double first, double second) {
    if (curve.kind == KIND_FLOAT_TIMES) return first * second;
    if (curve.kind == KIND_FLOAT_ELEMENT) return stairs_value(curve.stairs, first);
    return curve.kind == KIND_FLOAT_POWER ? pow(first, second)
                                          : SHAPES[curve.function].apply(first);
}

static Interval meet(Interval left, Interval right) {
    return (Interval){fmax(left.lower, right.lower), fmin(left.upper, right.upper)};
}

static Interval between(double one, double other, double error) {
    return interval_widen((Interval){fmin(one, other), fmax(one, other)}, error);
}

// The members of `within` that have one of these magnitudes.
static Interval with_either_sign(Interval magnitudes, Interval within) {
    return interval_hull(meet(within, magnitudes), meet(within, interval_negate(magnitudes)));
}

// Whether phase + k * period may lie in the interval, for a whole k.
static bool may_hit(Interval interval, double phase, double period) {
    Interval turns = interval_widen(
        (Interval){(interval.lower - phase) / period, (interval.upper - phase) / period},
        DERIVED_ERROR);
    return ceil(turns.lower - DERIVED_ERROR) <= floor(turns.upper + DERIVED_ERROR);
}

static Interval periodic_image(FloatFunction function, Interval angle) {
    const Shape *shape = &SHAPES[function];
    if (isinf(angle.lower) || isinf(angle.upper)) return shape->range;
    Interval image = between(shape->apply(angle.lower), shape->apply(angle.upper), LIBRARY_ERROR);
    if (function == FLOAT_TAN) return may_hit(angle, PI / 2, PI) ? ALL_FLOATS : image;
    double peak = function == FLOAT_SIN ? PI / 2 : 0;
    if (may_hit(angle, peak, 2 * PI)) image.upper = 1;
    if (may_hit(angle, peak + PI, 2 * PI)) image.lower = -1;
    return image;
}

static bool is_even_function(FloatFunction function) {
    return function == FLOAT_ABS || function == FLOAT_COSH;
}

static Interval function_image(FloatFunction function, Interval argument) {
    const Shape *shape = &SHAPES[function];
    if (!shape->invert) return periodic_image(function, argument);
    argument =
        meet(is_even_function(function) ? interval_magnitudes(argument) : argument, shape->domain);
    if (argument.lower > argument.upper) return NO_FLOATS;
    return between(shape->apply(argument.lower), shape->apply(argument.upper), LIBRARY_ERROR);
}

// At the very end of its range, a function may stand for the whole rest of its domain.
static Interval function_preimage(FloatFunction function, Interval argument, Interval result) {
    const Shape *shape = &SHAPES[function];
    if (!shape->invert) return argument;
    result = interval_widen(result, LIBRARY_ERROR);
    Interval values =
        between(shape->invert(interval_clamp(shape->range, result.lower)),
                shape->invert(interval_clamp(shape->range, result.upper)), LIBRARY_ERROR);
    if (function == FLOAT_ATAN && result.lower <= shape->range.lower) values.lower = -INFINITY;
    if (function == FLOAT_ATAN && result.upper >= shape->range.upper) values.upper = INFINITY;
    return is_even_function(function) ? with_either_sign(values, argument)
                                      : meet(values, shape->domain);
}

// The powers of bases that are not negative.
static Interval positive_powers(Interval base, Interval exponent, double error) {
    if (base.lower > base.upper) return NO_FLOATS;
    base = (Interval){fabs(base.lower), fabs(base.upper)};
    return interval_hull(
        between(pow(base.lower, exponent.lower), pow(base.lower, exponent.upper), error),
        between(pow(base.upper, exponent.lower), pow(base.upper, exponent.upper), error));
}

static Interval positive_part(Interval interval) {
    return meet(interval, (Interval)POSITIVE);
}

// A negative base needs a whole exponent, whose parity gives the sign.
static Interval power_image(Interval base, Interval exponent) {
    Interval image = positive_powers(positive_part(base), exponent, LIBRARY_ERROR);
    Interval whole = {ceil(exponent.lower), floor(exponent.upper)};
    if (base.lower >= 0 || whole.lower > whole.upper) return image;
    Interval mirrored = positive_powers(positive_part(interval_negate(base)), whole, LIBRARY_ERROR);
    bool is_even = fmod(whole.lower, 2) == 0;
    if (whole.lower < whole.upper || is_even) image = interval_hull(image, mirrored);
    if (whole.lower < whole.upper || !is_even)
        image = interval_hull(image, interval_negate(mirrored));
    return image;
}

static Interval power_preimage(Interval base, Interval exponent, Interval result) {
    if (exponent.lower != exponent.upper || exponent.lower == 0) return base;
    Interval inverse = interval_point(1 / exponent.lower);
    result = interval_widen(result, LIBRARY_ERROR);
    Interval roots = meet(base, positive_powers(positive_part(result), inverse, DERIVED_ERROR));
    if (exponent.lower != floor(exponent.lower)) return roots;
    if (fmod(exponent.lower, 2) != 0) result = interval_negate(result);
    Interval mirrored = positive_powers(positive_part(result), inverse, DERIVED_ERROR);
    return interval_hull(roots, meet(base, interval_negate(mirrored)));
}

static bool is_square(Curve curve) {
    return curve.kind == KIND_FLOAT_TIMES && operand_equals(curve.first, curve.second);
}

Interval curve_image(Curve curve, Interval first, Interval second) {
    if (curve.kind == KIND_FLOAT_ELEMENT)
        return (Interval){stairs_value(curve.stairs, first.lower),
                          stairs_value(curve.stairs, first.upper)};
    if (curve.kind == KIND_FLOAT_FUNCTION) return function_image(curve.function, first);
    if (curve.kind == KIND_FLOAT_POWER) return power_image(first, second);
    if (is_square(curve)) first = second = interval_magnitudes(first);
    return interval_multiply(first, second);
}

// A factor that spans zero leaves a gap around zero in the other, unless the product may be zero.
static Interval factor_preimage(Interval factor, Interval other, Interval product) {
    if (!interval_contains(other, 0)) return interval_divide(product, other);
    double reach = interval_magnitudes(other).upper;
    if (interval_contains(product, 0)) return factor;
    if (reach == 0) return NO_FLOATS;
    Interval least = interval_divide(interval_magnitudes(product), interval_point(reach));
    Interval positive = {least.lower, INFINITY};
    bool is_product_positive = product.lower > 0;
    Interval same = is_product_positive ? positive : interval_negate(positive);
    return interval_hull(other.upper > 0 ? meet(factor, same) : NO_FLOATS,
                         other.lower < 0 ? meet(factor, interval_negate(same)) : NO_FLOATS);
}

Interval curve_preimage(Curve curve, Interval first, Interval second, Interval result) {
    if (curve.kind == KIND_FLOAT_ELEMENT)
        return stairs_preimage(curve.stairs, interval_widen(result, ROUNDING_MISS));
    if (curve.kind == KIND_FLOAT_FUNCTION) return function_preimage(curve.function, first, result);
    if (curve.kind == KIND_FLOAT_POWER) return power_preimage(first, second, result);
    if (is_square(curve)) return power_preimage(first, interval_point(2), result);
    return factor_preimage(first, second, result);
}

static Band stairs_band(Stairs stairs, Interval indices) {
    double left = stairs_value(stairs, indices.lower);
    double right = stairs_value(stairs, indices.upper);
    double slope = (right - left) / fmax(1, indices.upper - indices.lower);
    Interval offsets = stairs_offsets(stairs, indices, slope);
    double error =
        8 * LIBRARY_ERROR * (fabs(left) + fabs(right) + slope * interval_magnitudes(indices).upper);
    return (Band){slope, {offsets.lower - error, offsets.upper + error}};
}

// A curve that bends one way strays from its chord by at most twice what it does in the middle. A
// sine strays by at most an eighth of the squared width.
bool curve_band(Curve curve, Interval first, Interval second, Band *band) {
    if (curve.kind == KIND_FLOAT_ELEMENT) {
        *band = stairs_band(curve.stairs, first);
        return true;
    }
    bool is_function = curve.kind == KIND_FLOAT_FUNCTION;
    bool is_wave = is_function && !SHAPES[curve.function].invert;
    double width = first.upper - first.lower;
    if (is_function ? curve.function == FLOAT_TAN : second.lower != second.upper) return false;
    if (!is_wave && first.lower < 0 && first.upper > 0) return false;
    double left = curve_value(curve, first.lower, second.lower);
    double right = curve_value(curve, first.upper, second.lower);
    double middle = curve_value(curve, interval_middle(first), second.lower);
    band->slope = width > 0 ? (right - left) / width : 0;
    double sag = 2 * middle - left - right;
    Interval stray = {fmin(0, sag), fmax(0, sag)};
    if (is_wave) stray = (Interval){-width * width / 8, width * width / 8};
    double offset = left - band->slope * first.lower;
    double error = 8 * LIBRARY_ERROR *
                   (fabs(left) + fabs(right) + fabs(middle) + stray.upper - stray.lower +
                    fabs(band->slope) * interval_magnitudes(first).upper);
    band->offsets = (Interval){offset + stray.lower - error, offset + stray.upper + error};
    return isfinite(width) && isfinite(error);
}

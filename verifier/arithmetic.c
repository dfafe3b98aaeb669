// Arithmetic functions: the results that the operands' bounds allow may miss the result's domain.
#include "base/power.h"
#include "verifier/rules.h"

typedef struct {
    Wide lower, upper;
} Hull;

#define EMPTY_HULL ((Hull){OUT_OF_REACH, -OUT_OF_REACH})

static Hull widened(Hull hull, Wide value) {
    return (Hull){value < hull.lower ? value : hull.lower, value > hull.upper ? value : hull.upper};
}

// The hull of a function that is monotone in each operand, whatever the other is.
static Hull at_corners(Hull hull, Wide (*function)(Wide, Wide), Range left, Range right) {
    if (left.lower > left.upper || right.lower > right.upper) return hull;
    hull = widened(hull, function(left.lower, right.lower));
    hull = widened(hull, function(left.lower, right.upper));
    hull = widened(hull, function(left.upper, right.lower));
    return widened(hull, function(left.upper, right.upper));
}

static Range part_within(Range range, int64_t lower, int64_t upper) {
    return (Range){greatest(range.lower, lower), least(range.upper, upper)};
}

static Range magnitudes_of(Range range) {
    return (Range){greatest(0, greatest(range.lower, -range.upper)),
                   greatest(-range.lower, range.upper)};
}

static bool misses(const Verifier *verifier, Operand result, Hull hull) {
    return !may_lie_in(&verifier->domains, result, hull.lower, hull.upper);
}

static Wide product(Wide left, Wide right) {
    return left * right;
}

static Wide quotient(Wide left, Wide right) {
    return left / right;
}

static Wide power(Wide base, Wide exponent) {
    return saturating_power(base, exponent, OUT_OF_REACH);
}

typedef struct {
    Range left, right;
    Operand result;
    bool has_equal_inputs;
} Call;

static Call call_of(const Verifier *verifier, const Constraint *constraint) {
    BinaryArguments call = binary_arguments(&verifier->model, constraint);
    return (Call){bounds_of(&verifier->domains, call.left),
                  bounds_of(&verifier->domains, call.right), call.result,
                  operand_equals(call.left, call.right)};
}

bool refute_times(Verifier *verifier, const Constraint *constraint) {
    Call call = call_of(verifier, constraint);
    if (call.has_equal_inputs) call.left = call.right = magnitudes_of(call.left);
    return misses(verifier, call.result, at_corners(EMPTY_HULL, product, call.left, call.right));
}

static Hull quotients_of(Call call) {
    Hull hull =
        at_corners(EMPTY_HULL, quotient, call.left, part_within(call.right, -INTEGER_LIMIT, -1));
    hull = at_corners(hull, quotient, call.left, part_within(call.right, 1, INTEGER_LIMIT));
    return call.has_equal_inputs && hull.lower <= hull.upper ? (Hull){1, 1} : hull;
}

bool refute_divide(Verifier *verifier, const Constraint *constraint) {
    Call call = call_of(verifier, constraint);
    return misses(verifier, call.result, quotients_of(call));
}

// A remainder is the dividend less a multiple of the divisor. It lies between zero and the
// dividend, and is smaller than the divisor.
bool refute_modulo(Verifier *verifier, const Constraint *constraint) {
    Call call = call_of(verifier, constraint);
    Hull quotients = quotients_of(call);
    if (quotients.lower > quotients.upper) return true;
    Hull taken = at_corners(EMPTY_HULL, product, call.right,
                            (Range){(int64_t)quotients.lower, (int64_t)quotients.upper});
    int64_t largest = call.has_equal_inputs ? 0 : magnitudes_of(call.right).upper - 1;
    Range remainders = part_within((Range){-largest, largest}, least(call.left.lower, 0),
                                   greatest(call.left.upper, 0));
    remainders =
        part_within(remainders, clamp_wide(call.left.lower - taken.upper, INT64_MIN, INT64_MAX),
                    clamp_wide(call.left.upper - taken.lower, INT64_MIN, INT64_MAX));
    return misses(verifier, call.result, (Hull){remainders.lower, remainders.upper});
}

// Whether a base of these magnitudes, which are not zero, and of this sign may give the result.
static bool may_be_power(const Verifier *verifier, Call call, Range sizes, bool is_negative) {
    Hull hull = at_corners(EMPTY_HULL, power, sizes, call.right);
    bool is_fixed = call.right.lower == call.right.upper;
    bool is_odd = call.right.lower % 2 != 0;
    if ((!is_negative || !is_fixed || !is_odd) && !misses(verifier, call.result, hull)) return true;
    return is_negative && (!is_fixed || is_odd) &&
           !misses(verifier, call.result, (Hull){-hull.upper, -hull.lower});
}

bool refute_power(Verifier *verifier, const Constraint *constraint) {
    Call call = call_of(verifier, constraint);
    Hull of_zero = at_corners(EMPTY_HULL, power, part_within(call.left, 0, 0),
                              part_within(call.right, 0, INTEGER_LIMIT));
    Range mirrored = {-call.left.upper, -call.left.lower};
    return misses(verifier, call.result, of_zero) &&
           !may_be_power(verifier, call, part_within(call.left, 1, INTEGER_LIMIT), false) &&
           !may_be_power(verifier, call, part_within(mirrored, 1, INTEGER_LIMIT), true);
}

bool refute_absolute(Verifier *verifier, const Constraint *constraint) {
    UnaryArguments absolute = unary_arguments(&verifier->model, constraint);
    Range sizes = magnitudes_of(bounds_of(&verifier->domains, absolute.input));
    return misses(verifier, absolute.result, (Hull){sizes.lower, sizes.upper});
}

bool refute_extreme(Verifier *verifier, const Constraint *constraint) {
    ExtremeArguments extreme = extreme_arguments(&verifier->model, constraint);
    bool is_maximum = constraint->kind == KIND_MAXIMUM;
    int64_t (*pick)(int64_t, int64_t) = is_maximum ? greatest : least;
    Range extremes = is_maximum ? (Range){INT64_MIN, INT64_MIN} : (Range){INT64_MAX, INT64_MAX};
    for (uint32_t i = 0; i < extreme.items.count; i++) {
        Range item = bounds_of(&verifier->domains, extreme.items.at[i]);
        extremes = (Range){pick(extremes.lower, item.lower), pick(extremes.upper, item.upper)};
    }
    return misses(verifier, extreme.result, (Hull){extremes.lower, extremes.upper});
}

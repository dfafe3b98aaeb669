// Every enclosure contains the exact values at random points.
#include <criterion/criterion.h>

#include "base/random.h"
#include "model/floats/curves.h"

static double draw_number(Random *random) {
    if (random_percent(random, 30)) return (double)random_between(random, -3, 3) / 2;
    return (2 * random_fraction(random) - 1) * pow(10, (double)random_between(random, -3, 2));
}

static Interval draw_around(Random *random, double point) {
    if (random_percent(random, 25)) return interval_point(point);
    return (Interval){random_percent(random, 10) ? -INFINITY : point - fabs(draw_number(random)),
                      random_percent(random, 10) ? INFINITY : point + fabs(draw_number(random))};
}

static bool holds(Interval interval, long double exact) {
    return interval.lower <= exact && exact <= interval.upper;
}

Test(intervals, arithmetic_contains_the_exact_result) {
    Random random = random_seeded(1);
    for (int i = 0; i < 200000; i++) {
        double left = draw_number(&random);
        double right = draw_number(&random);
        Interval first = draw_around(&random, left);
        Interval second = draw_around(&random, right);
        bool is_right =
            holds(interval_add(first, second), (long double)left + right) &&
            holds(interval_multiply(first, second), (long double)left * right) &&
            (right == 0 || holds(interval_divide(first, second), (long double)left / right));
        if (!is_right) cr_assert_fail("%a and %a", left, right);
    }
}

Test(intervals, exact_steps_are_not_widened) {
    cr_assert_eq(add_down(0.5, 0.25), 0.75);
    cr_assert_eq(multiply_up(3, 0.5), 1.5);
    cr_assert_lt(add_down(0.1, 0.2), add_up(0.1, 0.2));
    cr_assert_eq(multiply_down(0, INFINITY), 0);
    cr_assert(isfinite(multiply_down(1e300, 1e300)));
}

static Curve draw_curve(Random *random) {
    static const Kind KINDS[] = {KIND_FLOAT_TIMES, KIND_FLOAT_POWER, KIND_FLOAT_FUNCTION,
                                 KIND_FLOAT_FUNCTION};
    Curve curve = {.kind = KINDS[random_below(random, COUNT_OF(KINDS))],
                   (FloatFunction)random_between(random, FLOAT_ABS, FLOAT_FUNCTION_TOTAL - 1),
                   operand_of(1),
                   operand_of(2),
                   operand_of(3)};
    if (curve.kind == KIND_FLOAT_FUNCTION ||
        (curve.kind == KIND_FLOAT_TIMES && random_percent(random, 30)))
        curve.second = curve.first;
    return curve;
}

Test(intervals, curves_keep_every_point_on_them) {
    Random random = random_seeded(2);
    int bands = 0;
    for (int i = 0; i < 400000; i++) {
        Curve curve = draw_curve(&random);
        bool is_unary = operand_equals(curve.first, curve.second);
        double x = draw_number(&random);
        double y = is_unary ? x : draw_number(&random);
        double z = curve_value(curve, x, y);
        if (!isfinite(z) || fabs(z) < 1e-300) continue;
        Interval first = draw_around(&random, x);
        Interval second = is_unary ? first : draw_around(&random, y);
        Interval result = interval_widen(draw_around(&random, z), 0);
        Band band;
        bool has_band = curve.kind != KIND_FLOAT_TIMES && curve_band(curve, first, second, &band);
        bands += has_band;
        bool is_right = holds(curve_image(curve, first, second), z) &&
                        holds(curve_preimage(curve, first, second, result), x) &&
                        (!has_band || holds(band.offsets, z - (long double)band.slope * x));
        if (!is_right)
            cr_assert_fail("kind %d, function %d at %a, %a", curve.kind, curve.function, x, y);
    }
    cr_assert_gt(bands, 50000);
}

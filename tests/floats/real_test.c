#include "model/floats/real.h"

#include <criterion/criterion.h>

static double sum_of(double left, double right) {
    return real_to_float(real_add(real_of(left), real_of(right)));
}

Test(real, a_float_stands_for_its_decimal_or_fraction) {
    cr_assert_eq(real_denominator(real_of(0.1)), 10);
    cr_assert_eq(real_denominator(real_of(0.1 + 0.2)), 10);
    cr_assert_eq(real_denominator(real_of(1700000000.001)), 1000);
    cr_assert_eq(real_denominator(real_of(0.3333333333333333)), 3);
    cr_assert_eq(real_denominator(real_of(2313418.0 / 59319)), 59319);
    cr_assert_eq(real_denominator(real_of(0.10727969348659)), 261, "as 28/261 is printed");
    cr_assert(real_of(sqrt(2)).is_rounded);
}

Test(real, sums_neither_drift_nor_lose_an_epsilon) {
    cr_assert_eq(sum_of(1000000.3, -1000000), 0.3);
    cr_assert_eq(sum_of(0.7, 0.1), 0.8);
    cr_assert_eq(float_compare(sum_of(1e9, 1e-9), 1e9), 1);
    cr_assert_eq(float_compare(sum_of(sum_of(1e9, -1e-9), -0.3), 999999999.7), -1);
    cr_assert_eq(float_compare(0.999999999999999, 1), -1);
}

Test(real, rounding_to_a_whole_number_follows_the_comparison) {
    Real product = real_multiply(real_of(0.29), real_of(100));
    cr_assert_eq(real_floor(product), 29);
    cr_assert_eq(real_ceiling(product), 29);
    cr_assert_eq(real_floor(real_of(-1e-12)), -1);
}

Test(real, an_enclosure_keeps_the_error_of_a_cancellation) {
    Real rest = real_subtract(real_of(8000000000000.1), real_of(8e12));
    Interval ends = real_enclosure(real_divide(rest, real_of(0.05)));
    cr_assert(ends.lower <= 2 && ends.upper >= 2);
}

Test(real, an_enclosure_stands_for_numbers_on_either_side) {
    for (int i = 2; i < 20000; i++) {
        Real root = real_apply(FLOAT_SQRT, real_of(i));
        Interval ends = real_enclosure(root);
        if (real_of(ends.lower).value > root.value || real_of(ends.upper).value < root.value ||
            real_compare(real_of(real_to_float(root)), root) != 0)
            cr_assert_fail("the root of %d", i);
    }
}

#include <criterion/criterion.h>
#include <string.h>

#include "base/random.h"
#include "model/floats/constants.h"

static Exact written(const char *text) {
    return exact_of_text(text, strlen(text));
}

Test(real, a_bare_float_stands_for_its_decimal_or_fraction) {
    cr_assert_eq(exact_denominator(exact_of(0.1)), 10);
    cr_assert_eq(exact_denominator(exact_of(0.1 + 0.2)), 10);
    cr_assert_eq(exact_denominator(exact_of(1700000000.001)), 1000);
    cr_assert_eq(exact_denominator(exact_of(0.3333333333333333)), 3);
    cr_assert_eq(exact_denominator(exact_of(2313418.0 / 59319)), 59319);
    cr_assert_eq(exact_denominator(exact_of(0.10727969348659)), 261, "as 28/261 is printed");
    cr_assert(exact_of(sqrt(2)).is_ball);
}

Test(real, sums_neither_drift_nor_lose_an_epsilon) {
    cr_assert_eq(exact_to_float(exact_add(exact_of(1000000.3), exact_of(-1000000))), 0.3);
    cr_assert_eq(exact_to_float(exact_add(exact_of(0.7), exact_of(0.1))), 0.8);
    cr_assert_eq(exact_compare(exact_add(written("1e90"), written("1e-90")), written("1e90")), 1);
    cr_assert_eq(exact_compare(written("0,29999999999999999"), written(".3")), -1);
}

Test(real, rounding_to_a_whole_number_follows_the_comparison) {
    Exact product = exact_multiply(exact_of(0.29), exact_of(100));
    cr_assert_eq(exact_floor(product), 29);
    cr_assert_eq(exact_ceiling(product), 29);
    cr_assert_eq(exact_floor(exact_subtract(product, written("1e-40"))), 28);
}

static Exact draw_fraction(Random *random) {
    Exact number = exact_of_integer(random_between(random, 1, INT64_C(1) << 62));
    number = exact_divide(number, exact_of_integer(random_between(random, 1, 1000000)));
    number.exponent = (int)random_between(random, -30, 30);
    return random_percent(random, 50) ? number : exact_negate(number);
}

Test(real, each_operation_on_fractions_is_undone_by_its_inverse) {
    Random random = random_seeded(1);
    Model model;
    model_init(&model);
    for (int i = 0; i < 2000; i++) {
        Exact first = exact_add(draw_fraction(&random), draw_fraction(&random));
        Exact second = exact_add(draw_fraction(&random), draw_fraction(&random));
        Exact results[] = {exact_subtract(exact_add(first, second), second),
                           exact_divide(exact_multiply(first, second), second),
                           model_exact(&model, model_keep(&model, first))};
        for (size_t j = 0; j < COUNT_OF(results); j++) {
            if (results[j].is_ball || exact_compare(results[j], first) != 0)
                cr_assert_fail("operation %zu of case %d", j, i);
        }
    }
    model_free(&model);
}

Test(real, a_fraction_that_grows_too_long_becomes_a_ball) {
    Exact sum = exact_of(0);
    for (int i = 1; i <= 1000; i++)
        sum = exact_add(sum, exact_divide(exact_of(1), exact_of_integer(i)));
    cr_assert(sum.is_ball);
    cr_assert_eq(exact_compare(sum, written("7.48547086055034491265651820433390")), 0);
    cr_assert_eq(exact_compare(sum, written("7.48547086055")), 1);
}

Test(real, an_enclosure_stands_for_numbers_on_either_side) {
    for (int i = 2; i < 20000; i++) {
        Exact root = exact_apply(FLOAT_SQRT, exact_of(i));
        Interval ends = exact_enclosure(root);
        if (exact_to_real(exact_of(ends.lower)).value > root.ball.value ||
            exact_to_real(exact_of(ends.upper)).value < root.ball.value ||
            exact_compare(exact_of(exact_to_float(root)), root) != 0)
            cr_assert_fail("the root of %d", i);
    }
}

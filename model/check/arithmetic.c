// The Boolean, linear, arithmetic and array-access relations.
#include "model/check/relations.h"

static size_t count_true(const Valuation *valuation) {
    size_t count = 0;
    for (size_t i = 0; i < valuation->arguments[0].count; i++) {
        count += item_value(valuation, 0, i) != 0;
    }
    return count;
}

bool clause_holds(const Valuation *valuation) {
    return count_true(valuation) > 0;
}

bool xor_holds(const Valuation *valuation) {
    return count_true(valuation) % 2 == 1;
}

bool at_most_one_holds(const Valuation *valuation) {
    return count_true(valuation) <= 1;
}

// The sign of the sum minus the limit. Even 128 bits may wrap around, so the wraps are counted.
static int64_t compare_with_limit(const Valuation *valuation) {
    Argument coefficients = valuation->arguments[0];
    Wide excess = -(Wide)valuation->arguments[2].integer;
    int64_t wraps = 0;
    for (size_t i = 0; i < coefficients.count; i++) {
        Wide product = (Wide)coefficients.integers[i] * item_value(valuation, 1, i);
        if (!checked_add_wide(excess, product, &excess)) wraps += product > 0 ? 1 : -1;
    }
    return wraps != 0 ? wraps : (excess > 0) - (excess < 0);
}

bool linear_le_holds(const Valuation *valuation) {
    return compare_with_limit(valuation) <= 0;
}

bool linear_eq_holds(const Valuation *valuation) {
    return compare_with_limit(valuation) == 0;
}

bool linear_ne_holds(const Valuation *valuation) {
    return compare_with_limit(valuation) != 0;
}

bool member_holds(const Valuation *valuation) {
    return int_set_contains(argument_as_set(valuation->arguments[1]), scalar_value(valuation, 0));
}

bool times_holds(const Valuation *valuation) {
    Wide product = (Wide)scalar_value(valuation, 0) * scalar_value(valuation, 1);
    return product == scalar_value(valuation, 2);
}

bool divide_holds(const Valuation *valuation) {
    int64_t divisor = scalar_value(valuation, 1);
    return divisor != 0 && scalar_value(valuation, 0) / divisor == scalar_value(valuation, 2);
}

bool modulo_holds(const Valuation *valuation) {
    int64_t divisor = scalar_value(valuation, 1);
    return divisor != 0 && scalar_value(valuation, 0) % divisor == scalar_value(valuation, 2);
}

bool power_holds(const Valuation *valuation) {
    int64_t base = scalar_value(valuation, 0);
    int64_t exponent = scalar_value(valuation, 1);
    int64_t result = scalar_value(valuation, 2);
    if (base == 0) return exponent >= 0 && result == (exponent == 0);
    if (magnitude(base) == 1) return result == (exponent % 2 == 0 ? 1 : base);
    if (exponent < 0) return result == 0;
    int64_t power = 1;
    for (int64_t i = 0; i < exponent; i++) {
        if (!checked_multiply(power, base, &power)) return false;
    }
    return power == result;
}

bool absolute_holds(const Valuation *valuation) {
    return magnitude(scalar_value(valuation, 0)) == scalar_value(valuation, 1);
}

// The earliest position at which sign * item is greatest.
static size_t extreme_position(const Valuation *valuation, int64_t sign) {
    size_t best = 0;
    for (size_t i = 1; i < valuation->arguments[0].count; i++) {
        if (sign * item_value(valuation, 0, i) > sign * item_value(valuation, 0, best)) best = i;
    }
    return best;
}

static bool is_extreme(const Valuation *valuation, int64_t sign) {
    if (valuation->arguments[0].count == 0) return false;
    return item_value(valuation, 0, extreme_position(valuation, sign)) ==
           scalar_value(valuation, 1);
}

static bool is_extreme_position(const Valuation *valuation, int64_t sign) {
    size_t position = 0;
    return find_position(scalar_value(valuation, 2), valuation->arguments[1].integer,
                         valuation->arguments[0].count, &position) &&
           position == extreme_position(valuation, sign);
}

bool maximum_holds(const Valuation *valuation) {
    return is_extreme(valuation, 1);
}

bool minimum_holds(const Valuation *valuation) {
    return is_extreme(valuation, -1);
}

bool arg_maximum_holds(const Valuation *valuation) {
    return is_extreme_position(valuation, 1);
}

bool arg_minimum_holds(const Valuation *valuation) {
    return is_extreme_position(valuation, -1);
}

static bool find_element(const Valuation *valuation, size_t *position) {
    return find_position(scalar_value(valuation, 0), valuation->arguments[1].integer,
                         valuation->arguments[2].count, position);
}

bool element_holds(const Valuation *valuation) {
    size_t position = 0;
    return find_element(valuation, &position) &&
           item_value(valuation, 2, position) == scalar_value(valuation, 3);
}

bool element_constant_holds(const Valuation *valuation) {
    size_t position = 0;
    return find_element(valuation, &position) &&
           valuation->arguments[2].integers[position] == scalar_value(valuation, 3);
}

bool element_2d_holds(const Valuation *valuation) {
    const Argument *arguments = valuation->arguments;
    if (arguments[4].integer <= 0) return false;
    size_t columns = (size_t)arguments[4].integer;
    size_t rows = arguments[5].count / columns;
    size_t row = 0;
    size_t column = 0;
    return find_position(scalar_value(valuation, 0), arguments[1].integer, rows, &row) &&
           find_position(scalar_value(valuation, 2), arguments[3].integer, columns, &column) &&
           item_value(valuation, 5, row * columns + column) == scalar_value(valuation, 6);
}

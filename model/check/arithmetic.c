// The Boolean, linear, arithmetic and array-access relations.
#include "model/check/relations.h"

static size_t count_true(const Valuation *valuation) {
    LogicArguments logic = logic_arguments(valuation->model, valuation->constraint);
    size_t count = 0;
    for (size_t i = 0; i < logic.literals.count; i++) {
        count += item_value(valuation, logic.literals, i) != 0;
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
    LinearArguments linear = linear_arguments(valuation->model, valuation->constraint);
    Wide excess = -(Wide)linear.limit;
    int64_t wraps = 0;
    for (size_t i = 0; i < linear.terms.count; i++) {
        Wide product = (Wide)linear.coefficients.at[i] * item_value(valuation, linear.terms, i);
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
    MemberArguments member = member_arguments(valuation->model, valuation->constraint);
    return int_set_contains(member.set, scalar_value(valuation, member.item));
}

bool times_holds(const Valuation *valuation) {
    BinaryArguments times = binary_arguments(valuation->model, valuation->constraint);
    Wide product = (Wide)scalar_value(valuation, times.left) * scalar_value(valuation, times.right);
    return product == scalar_value(valuation, times.result);
}

bool divide_holds(const Valuation *valuation) {
    BinaryArguments division = binary_arguments(valuation->model, valuation->constraint);
    int64_t divisor = scalar_value(valuation, division.right);
    return divisor != 0 && scalar_value(valuation, division.left) / divisor ==
                               scalar_value(valuation, division.result);
}

bool modulo_holds(const Valuation *valuation) {
    BinaryArguments division = binary_arguments(valuation->model, valuation->constraint);
    int64_t divisor = scalar_value(valuation, division.right);
    return divisor != 0 && scalar_value(valuation, division.left) % divisor ==
                               scalar_value(valuation, division.result);
}

bool power_holds(const Valuation *valuation) {
    BinaryArguments call = binary_arguments(valuation->model, valuation->constraint);
    int64_t base = scalar_value(valuation, call.left);
    int64_t exponent = scalar_value(valuation, call.right);
    int64_t result = scalar_value(valuation, call.result);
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
    UnaryArguments absolute = unary_arguments(valuation->model, valuation->constraint);
    return magnitude(scalar_value(valuation, absolute.input)) ==
           scalar_value(valuation, absolute.result);
}

// The earliest position at which sign * item is greatest.
static size_t extreme_position(const Valuation *valuation, OperandSpan items, int64_t sign) {
    size_t best = 0;
    for (size_t i = 1; i < items.count; i++) {
        if (sign * item_value(valuation, items, i) > sign * item_value(valuation, items, best))
            best = i;
    }
    return best;
}

static bool is_extreme(const Valuation *valuation, int64_t sign) {
    ExtremeArguments extreme = extreme_arguments(valuation->model, valuation->constraint);
    if (extreme.items.count == 0) return false;
    return item_value(valuation, extreme.items, extreme_position(valuation, extreme.items, sign)) ==
           scalar_value(valuation, extreme.result);
}

static bool is_extreme_position(const Valuation *valuation, int64_t sign) {
    ArgExtremeArguments extreme = arg_extreme_arguments(valuation->model, valuation->constraint);
    size_t position = 0;
    return find_position(scalar_value(valuation, extreme.result), extreme.first,
                         extreme.items.count, &position) &&
           position == extreme_position(valuation, extreme.items, sign);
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

bool element_holds(const Valuation *valuation) {
    ElementArguments element = element_arguments(valuation->model, valuation->constraint);
    size_t position = 0;
    return find_position(scalar_value(valuation, element.index), element.first, element.items.count,
                         &position) &&
           item_value(valuation, element.items, position) ==
               scalar_value(valuation, element.result);
}

bool element_constant_holds(const Valuation *valuation) {
    ElementConstantArguments element =
        element_constant_arguments(valuation->model, valuation->constraint);
    size_t position = 0;
    return find_position(scalar_value(valuation, element.index), element.first,
                         element.values.count, &position) &&
           element.values.at[position] == scalar_value(valuation, element.result);
}

bool element_2d_holds(const Valuation *valuation) {
    Element2dArguments matrix = element_2d_arguments(valuation->model, valuation->constraint);
    if (matrix.columns <= 0) return false;
    size_t columns = (size_t)matrix.columns;
    size_t rows = matrix.items.count / columns;
    size_t row = 0;
    size_t column = 0;
    return find_position(scalar_value(valuation, matrix.row), matrix.first_row, rows, &row) &&
           find_position(scalar_value(valuation, matrix.column), matrix.first_column, columns,
                         &column) &&
           item_value(valuation, matrix.items, row * columns + column) ==
               scalar_value(valuation, matrix.result);
}

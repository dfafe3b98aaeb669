// The float relations, with the tolerance that model/check.h states.
#include <math.h>

#include "model/check.h"
#include "model/check/relations.h"
#include "model/floats/real.h"

// Reads the operands of one constraint.
typedef struct {
    const Valuation *valuation;
    bool has_open_float; // among those read, so that the tolerance applies
} Reader;

static Real read_operand(Reader *reader, Operand operand) {
    const Valuation *valuation = reader->valuation;
    if (!model_is_float(valuation->model, operand))
        return real_of_integer(operand_value(operand, valuation->assignment));
    reader->has_open_float |= !model_is_fixed(valuation->model, operand);
    return real_of(valuation->assignment[operand_variable(operand)].real);
}

static double tolerance_at(double size) {
    return isfinite(size) ? FLOAT_TOLERANCE + FLOAT_RELATIVE_TOLERANCE * fabs(size) : 0;
}

static bool is_negligible(const Reader *reader, Real miss, double size) {
    return real_sign(miss) == 0 ||
           (reader->has_open_float && fabsl(miss.value) <= tolerance_at(size));
}

static bool is_result(Reader *reader, Real computed, Operand result) {
    Real miss = real_subtract(computed, read_operand(reader, result));
    return isfinite(computed.value) && is_negligible(reader, miss, (double)computed.value);
}

bool float_lies_within(Interval bounds, double value) {
    return value >= bounds.lower - tolerance_at(value) &&
           value <= bounds.upper + tolerance_at(value);
}

// How the sum of a linear constraint compares with its limit.
typedef struct {
    int order;
    bool is_close; // they are equal, or within the tolerance
} Balance;

static Balance balance_of(const Valuation *valuation) {
    Reader reader = {valuation, false};
    FloatLinearArguments linear = float_linear_arguments(valuation->model, valuation->constraint);
    Real excess = real_of(-linear.limit);
    double largest = 0;
    for (size_t i = 0; i < linear.terms.count; i++) {
        Real term = real_multiply(real_of(linear.coefficients.at[i]),
                                  read_operand(&reader, linear.terms.at[i]));
        excess = real_add(excess, term);
        largest = fmax(largest, (double)fabsl(term.value));
    }
    return (Balance){real_sign(excess), is_negligible(&reader, excess, largest)};
}

bool float_linear_le_holds(const Valuation *valuation) {
    Balance balance = balance_of(valuation);
    return balance.order < 0 || balance.is_close;
}

bool float_linear_lt_holds(const Valuation *valuation) {
    return balance_of(valuation).order < 0;
}

bool float_linear_eq_holds(const Valuation *valuation) {
    return balance_of(valuation).is_close;
}

bool float_linear_ne_holds(const Valuation *valuation) {
    return balance_of(valuation).order != 0;
}

bool float_linear_opposite_holds(const Valuation *valuation) {
    Balance balance = balance_of(valuation);
    switch (valuation->constraint->kind) {
    case KIND_FLOAT_LINEAR_LE: return balance.order > 0;
    case KIND_FLOAT_LINEAR_LT: return balance.order > 0 || balance.is_close;
    case KIND_FLOAT_LINEAR_EQ: return balance.order != 0;
    default: return balance.is_close;
    }
}

static bool is_binary_result(const Valuation *valuation, Real (*operation)(Real, Real)) {
    Reader reader = {valuation, false};
    BinaryArguments call = binary_arguments(valuation->model, valuation->constraint);
    Real left = read_operand(&reader, call.left);
    return is_result(&reader, operation(left, read_operand(&reader, call.right)), call.result);
}

bool float_times_holds(const Valuation *valuation) {
    return is_binary_result(valuation, real_multiply);
}

bool float_divide_holds(const Valuation *valuation) {
    BinaryArguments call = binary_arguments(valuation->model, valuation->constraint);
    return real_sign(read_operand(&(Reader){valuation, false}, call.right)) != 0 &&
           is_binary_result(valuation, real_divide);
}

bool float_power_holds(const Valuation *valuation) {
    return is_binary_result(valuation, real_power);
}

// The side is 1 for the greatest item, and -1 for the least.
static bool is_extreme(const Valuation *valuation, int side) {
    Reader reader = {valuation, false};
    ExtremeArguments extreme = extreme_arguments(valuation->model, valuation->constraint);
    Real best = real_of(-side * (double)INFINITY);
    for (size_t i = 0; i < extreme.items.count; i++) {
        Real item = read_operand(&reader, extreme.items.at[i]);
        if (real_compare(item, best) == side) best = item;
    }
    return is_result(&reader, best, extreme.result);
}

bool float_maximum_holds(const Valuation *valuation) {
    return is_extreme(valuation, 1);
}

bool float_minimum_holds(const Valuation *valuation) {
    return is_extreme(valuation, -1);
}

bool float_element_holds(const Valuation *valuation) {
    Reader reader = {valuation, false};
    ElementArguments element = element_arguments(valuation->model, valuation->constraint);
    size_t position = 0;
    return find_position(scalar_value(valuation, element.index), element.first, element.items.count,
                         &position) &&
           is_result(&reader, read_operand(&reader, element.items.at[position]), element.result);
}

bool float_function_holds(const Valuation *valuation) {
    Reader reader = {valuation, false};
    FloatFunctionArguments call = float_function_arguments(valuation->model, valuation->constraint);
    if (call.function < 0 || call.function >= FLOAT_FUNCTION_TOTAL) return false;
    Real input = read_operand(&reader, call.input);
    return is_result(&reader, real_apply((FloatFunction)call.function, input), call.result);
}

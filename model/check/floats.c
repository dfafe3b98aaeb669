// The float relations, with the tolerance that model/check.h states.
#include <math.h>

#include "model/check.h"
#include "model/check/relations.h"
#include "model/floats/constants.h"

// Reads the operands of one constraint.
typedef struct {
    const Valuation *valuation;
    bool has_open_float; // among those read, so that the tolerance applies
} Reader;

static Exact read_operand(Reader *reader, Operand operand) {
    const Valuation *valuation = reader->valuation;
    const Model *model = valuation->model;
    if (!model_is_float(model, operand)) return exact_of_integer(scalar_value(valuation, operand));
    uint32_t variable = operand_variable(operand);
    Exact value;
    if (valuation->exact.read && valuation->exact.read(valuation->exact.context, variable, &value))
        return value;
    double number = valuation->assignment[variable].real;
    if (model_is_fixed(model, operand) && number == model_real_bounds(model, operand).lower)
        return model_exact_end(model, operand, false);
    reader->has_open_float = true;
    return exact_of(number);
}

static double size_of(Exact number) {
    return (double)fabsl(exact_to_real(number).value);
}

static bool is_negligible(const Reader *reader, Exact miss, double size) {
    double tolerance = isfinite(size) ? FLOAT_TOLERANCE + FLOAT_RELATIVE_TOLERANCE * size : 0;
    return exact_sign(miss) == 0 || (reader->has_open_float && size_of(miss) <= tolerance);
}

static bool is_result(Reader *reader, Exact computed, Operand result) {
    Exact miss = exact_subtract(computed, read_operand(reader, result));
    return exact_is_finite(computed) && is_negligible(reader, miss, size_of(computed));
}

bool float_is_in_domain(const Valuation *valuation, Operand operand) {
    Reader reader = {valuation, false};
    Exact value = read_operand(&reader, operand);
    for (int side = -1; side <= 1; side += 2) {
        Exact end = model_exact_end(valuation->model, operand, side > 0);
        if (exact_compare(value, end) == side &&
            !is_negligible(&reader, exact_subtract(value, end), size_of(value)))
            return false;
    }
    return true;
}

// How the sum of a linear constraint compares with its limit.
typedef struct {
    int order;
    bool is_close; // they are equal, or within the tolerance
} Balance;

static Balance balance_of(const Valuation *valuation) {
    Reader reader = {valuation, false};
    FloatLinearArguments linear = float_linear_arguments(valuation->model, valuation->constraint);
    Exact excess = model_exact(valuation->model, constant_negate(float_limit(linear)));
    double largest = 0;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Exact value = read_operand(&reader, linear.terms.at[i]);
        if (exact_is_zero(&value)) continue;
        Exact term =
            exact_multiply(model_exact(valuation->model, float_coefficient(linear, i)), value);
        excess = exact_add(excess, term);
        largest = fmax(largest, size_of(term));
    }
    return (Balance){exact_sign(excess), is_negligible(&reader, excess, largest)};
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

static bool is_binary_result(const Valuation *valuation, Exact (*operation)(Exact, Exact)) {
    Reader reader = {valuation, false};
    BinaryArguments call = binary_arguments(valuation->model, valuation->constraint);
    Exact left = read_operand(&reader, call.left);
    return is_result(&reader, operation(left, read_operand(&reader, call.right)), call.result);
}

bool float_times_holds(const Valuation *valuation) {
    return is_binary_result(valuation, exact_multiply);
}

bool float_divide_holds(const Valuation *valuation) {
    BinaryArguments call = binary_arguments(valuation->model, valuation->constraint);
    return exact_sign(read_operand(&(Reader){valuation, false}, call.right)) != 0 &&
           is_binary_result(valuation, exact_divide);
}

bool float_power_holds(const Valuation *valuation) {
    return is_binary_result(valuation, exact_power);
}

// The side is 1 for the greatest item, and -1 for the least.
static bool is_extreme(const Valuation *valuation, int side) {
    Reader reader = {valuation, false};
    ExtremeArguments extreme = extreme_arguments(valuation->model, valuation->constraint);
    Exact best = exact_of(-side * (double)INFINITY);
    for (size_t i = 0; i < extreme.items.count; i++) {
        Exact item = read_operand(&reader, extreme.items.at[i]);
        if (exact_compare(item, best) == side) best = item;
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
    Exact input = read_operand(&reader, call.input);
    return is_result(&reader, exact_apply((FloatFunction)call.function, input), call.result);
}

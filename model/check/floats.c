// The float relations, with the tolerance that model/check.h states.
#include <math.h>

#include "model/check.h"
#include "model/check/relations.h"
#include "model/floats/real.h"

static double real_value(const Valuation *valuation, Operand operand) {
    if (!model_is_float(valuation->model, operand)) {
        return (double)operand_value(operand, valuation->assignment);
    }
    return valuation->assignment[operand_variable(operand)].real;
}

static double tolerance_at(double size) {
    return isfinite(size) ? FLOAT_TOLERANCE + FLOAT_RELATIVE_TOLERANCE * fabs(size) : 0;
}

static bool is_close(double computed, double claimed) {
    return isfinite(computed) && fabs(computed - claimed) <= tolerance_at(computed);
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
    FloatLinearArguments linear = float_linear_arguments(valuation->model, valuation->constraint);
    const Model *model = valuation->model;
    Real excess = real_of(-linear.limit);
    double largest = 0;
    bool is_exact = true;
    for (size_t i = 0; i < linear.terms.count; i++) {
        Operand operand = linear.terms.at[i];
        Real value = model_is_float(model, operand)
                         ? real_of(real_value(valuation, operand))
                         : real_of_integer(operand_value(operand, valuation->assignment));
        Real term = real_multiply(real_of(linear.coefficients.at[i]), value);
        excess = real_add(excess, term);
        largest = fmax(largest, (double)fabsl(term.value));
        is_exact &= !model_is_float(model, operand) || model_is_fixed(model, operand);
    }
    int order = real_sign(excess);
    return (Balance){order,
                     order == 0 || (!is_exact && fabsl(excess.value) <= tolerance_at(largest))};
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

bool float_times_holds(const Valuation *valuation) {
    BinaryArguments call = binary_arguments(valuation->model, valuation->constraint);
    double product = real_value(valuation, call.left) * real_value(valuation, call.right);
    return is_close(product, real_value(valuation, call.result));
}

bool float_divide_holds(const Valuation *valuation) {
    BinaryArguments call = binary_arguments(valuation->model, valuation->constraint);
    double divisor = real_value(valuation, call.right);
    return divisor != 0 &&
           is_close(real_value(valuation, call.left) / divisor, real_value(valuation, call.result));
}

bool float_power_holds(const Valuation *valuation) {
    BinaryArguments call = binary_arguments(valuation->model, valuation->constraint);
    double power = pow(real_value(valuation, call.left), real_value(valuation, call.right));
    return is_close(power, real_value(valuation, call.result));
}

static bool is_fold(const Valuation *valuation, double (*combine)(double, double)) {
    ExtremeArguments extreme = extreme_arguments(valuation->model, valuation->constraint);
    OperandSpan items = extreme.items;
    double folded = NAN; // fmin and fmax skip it
    for (size_t i = 0; i < items.count; i++) {
        folded = combine(folded, real_value(valuation, items.at[i]));
    }
    return is_close(folded, real_value(valuation, extreme.result));
}

bool float_maximum_holds(const Valuation *valuation) {
    return is_fold(valuation, fmax);
}

bool float_minimum_holds(const Valuation *valuation) {
    return is_fold(valuation, fmin);
}

bool float_element_holds(const Valuation *valuation) {
    ElementArguments element = element_arguments(valuation->model, valuation->constraint);
    OperandSpan items = element.items;
    size_t position = 0;
    return find_position(scalar_value(valuation, element.index), element.first, items.count,
                         &position) &&
           is_close(real_value(valuation, items.at[position]),
                    real_value(valuation, element.result));
}

#define FUNCTION_ROW(constant, name, c_name) c_name,
static double (*const FUNCTIONS[])(double) = {FLOAT_FUNCTIONS(FUNCTION_ROW)};

bool float_function_holds(const Valuation *valuation) {
    FloatFunctionArguments call = float_function_arguments(valuation->model, valuation->constraint);
    int64_t function = call.function;
    return function >= 0 && function < FLOAT_FUNCTION_TOTAL &&
           is_close(FUNCTIONS[function](real_value(valuation, call.input)),
                    real_value(valuation, call.result));
}

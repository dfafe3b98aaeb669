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

static double real_scalar(const Valuation *valuation, unsigned argument) {
    return real_value(valuation, valuation->arguments[argument].operand);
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
    const Model *model = valuation->model;
    const Argument *arguments = valuation->arguments;
    Real excess = real_of(-arguments[2].real);
    double largest = 0;
    bool is_exact = true;
    for (size_t i = 0; i < arguments[0].count; i++) {
        Operand operand = arguments[1].operands[i];
        Real value = model_is_float(model, operand)
                         ? real_of(real_value(valuation, operand))
                         : real_of_integer(operand_value(operand, valuation->assignment));
        Real term = real_multiply(real_of(arguments[0].reals[i]), value);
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

bool float_linear_opposite_holds(const Valuation *valuation, Kind kind) {
    Balance balance = balance_of(valuation);
    switch (kind) {
    case KIND_FLOAT_LINEAR_LE: return balance.order > 0;
    case KIND_FLOAT_LINEAR_LT: return balance.order > 0 || balance.is_close;
    case KIND_FLOAT_LINEAR_EQ: return balance.order != 0;
    default: return balance.is_close;
    }
}

bool float_times_holds(const Valuation *valuation) {
    double product = real_scalar(valuation, 0) * real_scalar(valuation, 1);
    return is_close(product, real_scalar(valuation, 2));
}

bool float_divide_holds(const Valuation *valuation) {
    double divisor = real_scalar(valuation, 1);
    return divisor != 0 && is_close(real_scalar(valuation, 0) / divisor, real_scalar(valuation, 2));
}

bool float_power_holds(const Valuation *valuation) {
    double power = pow(real_scalar(valuation, 0), real_scalar(valuation, 1));
    return is_close(power, real_scalar(valuation, 2));
}

static bool is_fold(const Valuation *valuation, double (*combine)(double, double)) {
    Argument items = valuation->arguments[0];
    double folded = NAN; // fmin and fmax skip it
    for (size_t i = 0; i < items.count; i++) {
        folded = combine(folded, real_value(valuation, items.operands[i]));
    }
    return is_close(folded, real_scalar(valuation, 1));
}

bool float_maximum_holds(const Valuation *valuation) {
    return is_fold(valuation, fmax);
}

bool float_minimum_holds(const Valuation *valuation) {
    return is_fold(valuation, fmin);
}

bool float_element_holds(const Valuation *valuation) {
    Argument items = valuation->arguments[2];
    size_t position = 0;
    return find_position(scalar_value(valuation, 0), valuation->arguments[1].integer, items.count,
                         &position) &&
           is_close(real_value(valuation, items.operands[position]), real_scalar(valuation, 3));
}

#define FUNCTION_ROW(constant, name, c_name) c_name,
static double (*const FUNCTIONS[])(double) = {FLOAT_FUNCTIONS(FUNCTION_ROW)};

bool float_function_holds(const Valuation *valuation) {
    int64_t function = valuation->arguments[0].integer;
    return function >= 0 && function < FLOAT_FUNCTION_TOTAL &&
           is_close(FUNCTIONS[function](real_scalar(valuation, 1)), real_scalar(valuation, 2));
}

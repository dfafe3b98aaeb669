// The float relations, with the tolerance that model/check.h states.
#include <math.h>

#include "model/check.h"
#include "model/check/relations.h"

static double real_value(const Valuation *valuation, Operand operand) {
    if (!model_is_float(valuation->model, operand)) {
        return (double)operand_value(operand, valuation->assignment);
    }
    return valuation->assignment[operand_variable(operand)].real;
}

static double real_scalar(const Valuation *valuation, unsigned argument) {
    return real_value(valuation, valuation->arguments[argument].operand);
}

static bool is_close(double computed, double claimed) {
    return isfinite(computed) &&
           fabs(computed - claimed) <= FLOAT_TOLERANCE * fmax(1, fabs(computed));
}

typedef struct {
    double amount; // the sum minus the limit
    double tolerance;
} Excess;

static Excess excess_of(const Valuation *valuation) {
    const Argument *arguments = valuation->arguments;
    double sum = 0;
    double scale = 1;
    for (size_t i = 0; i < arguments[0].count; i++) {
        double term = arguments[0].reals[i] * real_value(valuation, arguments[1].operands[i]);
        sum += term;
        scale = fmax(scale, fabs(term));
    }
    return (Excess){sum - arguments[2].real, isfinite(scale) ? FLOAT_TOLERANCE * scale : 0};
}

bool float_linear_le_holds(const Valuation *valuation) {
    Excess excess = excess_of(valuation);
    return excess.amount <= excess.tolerance;
}

bool float_linear_lt_holds(const Valuation *valuation) {
    return excess_of(valuation).amount < 0;
}

bool float_linear_eq_holds(const Valuation *valuation) {
    Excess excess = excess_of(valuation);
    return fabs(excess.amount) <= excess.tolerance;
}

bool float_linear_ne_holds(const Valuation *valuation) {
    return fabs(excess_of(valuation).amount) > 0;
}

bool float_linear_opposite_holds(const Valuation *valuation, Kind kind) {
    Excess excess = excess_of(valuation);
    switch (kind) {
    case KIND_FLOAT_LINEAR_LE: return excess.amount > 0;
    case KIND_FLOAT_LINEAR_LT: return excess.amount >= -excess.tolerance;
    case KIND_FLOAT_LINEAR_EQ: return float_linear_ne_holds(valuation);
    default: return float_linear_eq_holds(valuation);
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

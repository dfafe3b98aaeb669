#include "model/clipping/reach.h"

#include <float.h>

#include "model/clipping/row.h"
#include "model/floats/curves.h"

// Each round goes through the constraints backwards, from the objective, and then forwards.
enum { MOST_ROUNDS = 16 };

// More than the error of the C library's functions, and of a model's rounded constants.
static const double SAFETY_MARGIN = 1e-6;

typedef struct {
    const Model *model;
    Interval *reach;
    bool is_empty;
    bool has_progressed; // a bound has become finite, or has come within the limit
} Propagation;

static Interval reach_of(const Propagation *propagation, Operand operand) {
    return operand_reach(propagation->reach, operand);
}

static Interval around_zero(double magnitude) {
    return (Interval){-magnitude, magnitude};
}

// The number that was rounded to this one.
static Interval enclosing(double real, bool is_float) {
    if (is_float) return interval_widen(interval_point(real), SAFETY_MARGIN);
    return fabs(real) < 0x1p53 ? interval_point(real) : interval_widen(interval_point(real), 0);
}

static int remoteness(double upper) {
    return (upper > (double)INTEGER_LIMIT) + (upper == INFINITY);
}

static void narrow(Propagation *propagation, Operand operand, Interval allowed) {
    if (operand_is_negated(operand))
        allowed = interval_add(interval_point(1), interval_negate(allowed));
    if (!model_is_float(propagation->model, operand))
        allowed = (Interval){ceil(allowed.lower), floor(allowed.upper)};
    Interval *reach = &propagation->reach[operand_variable(operand)];
    Interval narrowed = {fmax(reach->lower, allowed.lower), fmin(reach->upper, allowed.upper)};
    if (narrowed.lower > narrowed.upper) {
        propagation->is_empty = true;
        return;
    }
    propagation->has_progressed |= remoteness(narrowed.upper) < remoteness(reach->upper) ||
                                   remoteness(-narrowed.lower) < remoteness(-reach->lower);
    *reach = narrowed;
}

// Linear constraints ------------------------------------------------------------------------------

static Interval coefficient_at(const AnyRow *row, double sign, uint32_t term) {
    return enclosing(sign * row_coefficient(row, term), row->is_float);
}

static double lowest_term(const Propagation *propagation, const AnyRow *row, double sign,
                          uint32_t term) {
    return interval_multiply(coefficient_at(row, sign, term),
                             reach_of(propagation, row->terms.at[term]))
        .lower;
}

// sign * terms <= sign * limit
static void narrow_inequality(Propagation *propagation, const AnyRow *row, double sign) {
    uint32_t endless_count = 0;
    double slack = enclosing(sign * row->limit, row->is_float).upper;
    for (uint32_t i = 0; i < row->terms.count; i++) {
        double lowest = lowest_term(propagation, row, sign, i);
        if (isinf(lowest)) endless_count++;
        if (!isinf(lowest)) slack = add_up(slack, -lowest);
    }
    // A variable that repeats may rise meanwhile, which leaves the slack too large, and so safe.
    for (uint32_t i = 0; i < row->terms.count && endless_count <= 1; i++) {
        double lowest = lowest_term(propagation, row, sign, i);
        if (endless_count == 1 && !isinf(lowest)) continue;
        Interval room = {-INFINITY, isinf(lowest) ? slack : add_up(slack, lowest)};
        narrow(propagation, row->terms.at[i], interval_divide(room, coefficient_at(row, sign, i)));
    }
}

static void narrow_row(Propagation *propagation, AnyRow row, bool holds) {
    if (holds ? row.is_disequation : row.is_equation) return;
    if (holds || row.is_disequation) narrow_inequality(propagation, &row, 1);
    if (!holds || row.is_equation) narrow_inequality(propagation, &row, -1);
}

// Functions ---------------------------------------------------------------------------------------

static void narrow_factor(Propagation *propagation, Operand factor, Operand other,
                          Interval product) {
    narrow(propagation, factor, interval_divide(product, reach_of(propagation, other)));
    if (!interval_contains(product, 0) && !model_is_float(propagation->model, other))
        narrow(propagation, factor, around_zero(reach_magnitude(product)));
}

static void narrow_product(Propagation *propagation, Operand left, Operand right, Operand result) {
    Interval first = reach_of(propagation, left);
    Interval second = reach_of(propagation, right);
    bool is_square = operand_equals(left, right);
    if (is_square) first = second = interval_magnitudes(first);
    narrow(propagation, result, interval_multiply(first, second));
    Interval product = reach_of(propagation, result);
    narrow_factor(propagation, left, right, product);
    narrow_factor(propagation, right, left, product);
    if (is_square)
        narrow(propagation, left, interval_widen(around_zero(sqrt(reach_magnitude(product))), 0));
}

static void narrow_quotient(Propagation *propagation, Operand dividend, Operand divisor,
                            Operand result) {
    Interval by = reach_of(propagation, divisor);
    Interval exact = interval_divide(reach_of(propagation, dividend), by);
    narrow(propagation, result, (Interval){trunc(exact.lower), trunc(exact.upper)});
    narrow(propagation, result, around_zero(reach_magnitude(reach_of(propagation, dividend))));
    narrow(propagation, dividend,
           interval_add(interval_multiply(reach_of(propagation, result), by),
                        around_zero(reach_magnitude(by))));
}

static void narrow_power(Propagation *propagation, Operand base, Operand exponent, Operand result) {
    Interval size = interval_magnitudes(reach_of(propagation, base));
    Interval by = reach_of(propagation, exponent);
    Interval powers = around_zero(pow(fmax(1, size.upper), fmax(0, by.upper)));
    if (by.lower == by.upper && by.lower >= 1) {
        Interval ends = fmod(by.lower, 2) == 0 ? size : reach_of(propagation, base);
        powers = (Interval){fmin(pow(ends.lower, by.lower), DBL_MAX),
                            fmax(pow(ends.upper, by.lower), -DBL_MAX)};
    }
    narrow(propagation, result, interval_widen(powers, SAFETY_MARGIN));
    double largest = fmax(1, reach_magnitude(reach_of(propagation, result)));
    if (by.lower >= 1) narrow(propagation, base, around_zero(largest));
    if (size.lower >= 2) narrow(propagation, exponent, (Interval){-INFINITY, log2(largest) + 1});
}

static void narrow_curve(Propagation *propagation, Curve curve) {
    Interval first = reach_of(propagation, curve.first);
    Interval second = reach_of(propagation, curve.second);
    narrow(propagation, curve.result, curve_image(curve, first, second));
    Interval result = interval_widen(reach_of(propagation, curve.result), SAFETY_MARGIN);
    narrow(propagation, curve.first, curve_preimage(curve, first, second, result));
}

// The result is one of the items.
static void narrow_choice(Propagation *propagation, OperandSpan items, Operand result) {
    if (!reach_is_open(propagation->model, propagation->reach, result)) return;
    Interval hull = {INFINITY, -INFINITY};
    for (uint32_t i = 0; i < items.count; i++) {
        Interval item = reach_of(propagation, items.at[i]);
        hull = (Interval){fmin(hull.lower, item.lower), fmax(hull.upper, item.upper)};
    }
    narrow(propagation, result, hull);
}

static void narrow_order(Propagation *propagation, Operand lesser, Operand greater) {
    narrow(propagation, lesser, (Interval){-INFINITY, reach_of(propagation, greater).upper});
    narrow(propagation, greater, (Interval){reach_of(propagation, lesser).lower, INFINITY});
}

static void narrow_extreme(Propagation *propagation, OperandSpan items, Operand result,
                           bool is_maximum) {
    narrow_choice(propagation, items, result);
    for (uint32_t i = 0; i < items.count; i++) {
        Operand item = items.at[i];
        narrow_order(propagation, is_maximum ? item : result, is_maximum ? result : item);
    }
}

static void narrow_binary(Propagation *propagation, Kind kind, BinaryArguments binary) {
    Operand left = binary.left, right = binary.right, result = binary.result;
    switch (kind) {
    case KIND_DIVIDE: narrow_quotient(propagation, left, right, result); break;
    case KIND_MODULO:
        narrow(propagation, result, around_zero(reach_magnitude(reach_of(propagation, left))));
        narrow(propagation, result, around_zero(reach_magnitude(reach_of(propagation, right))));
        break;
    case KIND_POWER: narrow_power(propagation, left, right, result); break;
    case KIND_FLOAT_DIVIDE: narrow_product(propagation, result, right, left); break;
    default: narrow_product(propagation, left, right, result);
    }
}

static void narrow_absolute(Propagation *propagation, UnaryArguments absolute) {
    narrow(propagation, absolute.result,
           interval_magnitudes(reach_of(propagation, absolute.input)));
    narrow(propagation, absolute.input, around_zero(reach_of(propagation, absolute.result).upper));
}

// Propagation -------------------------------------------------------------------------------------

static void narrow_by(Propagation *propagation, const Constraint *constraint) {
    const Model *model = propagation->model;
    Kind kind = constraint->kind;
    Interval enforcer = reach_of(propagation, constraint->enforcer);
    bool holds = enforcer.lower == 1;
    if (!holds && (enforcer.upper == 1 || constraint->reification != REIFY_EQUIVALENT)) return;
    if (kind_is_row(kind)) {
        narrow_row(propagation, row_of(model, constraint), holds);
    } else if (kind == KIND_FLOAT_POWER || kind == KIND_FLOAT_FUNCTION) {
        narrow_curve(propagation, curve_of(model, constraint));
    } else if (kind_takes(kind, SIGNATURE_BINARY)) {
        narrow_binary(propagation, kind, binary_arguments(model, constraint));
    } else if (kind == KIND_ABSOLUTE) {
        narrow_absolute(propagation, unary_arguments(model, constraint));
    } else if (kind_takes(kind, SIGNATURE_EXTREME)) {
        ExtremeArguments extreme = extreme_arguments(model, constraint);
        narrow_extreme(propagation, extreme.items, extreme.result,
                       kind == KIND_MAXIMUM || kind == KIND_FLOAT_MAXIMUM);
    } else if (kind_takes(kind, SIGNATURE_ELEMENT) || kind == KIND_ELEMENT_2D) {
        OperandSpan items = kind == KIND_ELEMENT_2D ? element_2d_arguments(model, constraint).items
                                                    : element_arguments(model, constraint).items;
        narrow_choice(propagation, items, constraint_result(model, constraint));
    }
}

static void narrow_objectives(Propagation *propagation, Rivals rivals) {
    const Model *model = propagation->model;
    for (size_t i = 0; rivals.best && i <= rivals.stage; i++) {
        Objective objective = model->strategy.objectives.items[i];
        int64_t step = i < rivals.stage ? 0 : objective.maximize ? 1 : -1;
        bool is_float = model_is_float(model, objective.value);
        Interval value =
            enclosing(is_float ? rivals.best[operand_variable(objective.value)].real
                               : (double)(operand_value(objective.value, rivals.best) + step),
                      is_float);
        narrow(propagation, objective.value,
               (Interval){step < 0 ? -INFINITY : value.lower, step > 0 ? INFINITY : value.upper});
    }
}

static bool has_open_integer(const Propagation *propagation) {
    for (uint32_t i = 0; i < propagation->model->variables.count; i++) {
        if (!model_is_float(propagation->model, operand_of(i)) &&
            reach_is_open(propagation->model, propagation->reach, operand_of(i)))
            return true;
    }
    return false;
}

bool reach_propagate(const Model *model, Interval *reach) {
    Propagation propagation = {model, reach, .has_progressed = true};
    const Constraint *constraints = model->constraints.items;
    for (int round = 0; round < MOST_ROUNDS && propagation.has_progressed; round++) {
        if (propagation.is_empty || !has_open_integer(&propagation)) break;
        propagation.has_progressed = false;
        for (size_t i = model->constraints.count; i-- > 0;)
            narrow_by(&propagation, &constraints[i]);
        for (size_t i = 0; i < model->constraints.count; i++)
            narrow_by(&propagation, &constraints[i]);
    }
    return !propagation.is_empty;
}

bool reach_of_rivals(const Model *model, Rivals rivals, Interval *reach) {
    for (uint32_t i = 0; i < model->variables.count; i++)
        reach[i] = model_real_bounds(model, operand_of(i));
    Propagation propagation = {.model = model, .reach = reach};
    narrow_objectives(&propagation, rivals);
    return !propagation.is_empty && reach_propagate(model, reach);
}

bool reach_is_open(const Model *model, const Interval *reach, Operand operand) {
    double magnitude = reach_magnitude(operand_reach(reach, operand));
    return model_is_float(model, operand) ? isinf(magnitude) != 0
                                          : magnitude > (double)INTEGER_LIMIT;
}

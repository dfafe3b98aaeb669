// Float functions that are not linear.
#include "frontend/build/floats.h"

#include <math.h>

#include "frontend/build/element.h"
#include "frontend/build/logic.h"
#include "frontend/build/sharing.h"

static bool is_point(Interval interval) {
    return interval.lower == interval.upper;
}

static Operand apply(Builder *builder, Application application, Interval bounds) {
    if (!(bounds.lower <= bounds.upper) || bounds.lower == INFINITY || bounds.upper == -INFINITY) {
        builder->error = "the result of a float function is not a finite number";
        return model_float_constant(builder->model, 1);
    }
    if (is_point(bounds)) return model_float_constant(builder->model, bounds.lower);
    Operand result;
    if (application_find(builder, &application, &result)) return result;
    result = model_new_float(builder->model, bounds.lower, bounds.upper);
    return application_add(builder, &application, result);
}

static Operand apply_binary(Builder *builder, Kind kind, Operand left, Operand right,
                            Interval bounds) {
    Application application = {kind, {argument_operand(left), argument_operand(right)}, 0};
    return apply(builder, application, bounds);
}

// The hull of a function that is monotone in each argument. It is a point if they are.
static Interval corner_hull(Real (*function)(Real, Real), Interval left, Interval right) {
    Interval hull = {INFINITY, -INFINITY};
    for (unsigned corner = 0; corner < 4; corner++) {
        Real value = function(real_of(corner & 1U ? left.upper : left.lower),
                              real_of(corner & 2U ? right.upper : right.lower));
        if (isnan(value.value)) continue;
        if (is_point(left) && is_point(right)) return interval_point(real_to_float(value));
        hull = interval_hull(hull, real_enclosure(value));
    }
    return hull;
}

static Operand scaled(Builder *builder, double factor, Operand operand) {
    FloatSum sum = float_sum_begin(builder);
    float_sum_add(builder, factor, operand);
    return build_float_sum(builder, &sum);
}

Operand build_float_times(Builder *builder, Operand left, Operand right) {
    if (left.code > right.code) return build_float_times(builder, right, left);
    Interval first = model_real_bounds(builder->model, left);
    Interval second = model_real_bounds(builder->model, right);
    if (is_point(first)) return scaled(builder, first.lower, right);
    if (is_point(second)) return scaled(builder, second.lower, left);
    if (operand_equals(left, right)) first = second = interval_magnitudes(first);
    Interval bounds = corner_hull(real_multiply, first, second);
    return apply_binary(builder, KIND_FLOAT_TIMES, left, right, bounds);
}

// The context in which to build the condition for make_safe.
static Context guard_context(const Builder *builder, Context context) {
    return context == CONTEXT_ROOT && !builder->keeps_constraints ? context : CONTEXT_MIXED;
}

static Partial make_safe(Builder *builder, Operand operand, Operand defined, double fallback,
                         Context context) {
    Operand safe =
        build_if(builder, defined, operand, model_float_constant(builder->model, fallback));
    return (Partial){safe, build_literal(builder, defined, context_of_conjunct(context))};
}

Partial build_float_divide(Builder *builder, Operand dividend, Operand divisor, Context context) {
    Operand nonzero = build_float_compare_constant(builder, divisor, RELATION_NE, 0,
                                                   guard_context(builder, context));
    Partial safe = make_safe(builder, divisor, nonzero, 1, context);
    Interval of = model_real_bounds(builder->model, dividend);
    Interval by = model_real_bounds(builder->model, safe.value);
    if (is_point(by) && !is_point(of)) {
        double inverse = real_to_float(real_divide(real_of(1), real_of(by.lower)));
        return (Partial){scaled(builder, inverse, dividend), safe.defined};
    }
    Interval bounds = by.lower > 0 || by.upper < 0 ? corner_hull(real_divide, of, by) : ALL_FLOATS;
    Operand quotient = apply_binary(builder, KIND_FLOAT_DIVIDE, dividend, safe.value, bounds);
    return (Partial){quotient, safe.defined};
}

Operand build_float_power(Builder *builder, Operand base, Operand exponent) {
    Interval of = model_real_bounds(builder->model, base);
    Interval by = model_real_bounds(builder->model, exponent);
    bool is_fixed = is_point(by);
    if (is_fixed && by.lower == 1) return build_as_float(builder, base);
    if (is_fixed && by.lower == 2) return build_float_times(builder, base, base);
    if (is_fixed && fmod(by.lower, 2) == 0) of = interval_magnitudes(of);
    bool is_odd = is_fixed && fmod(by.lower, 2) == 1;
    bool is_monotone = of.lower >= 0 || is_odd || (is_fixed && is_point(of));
    Interval bounds = is_monotone ? corner_hull(real_power, of, by) : ALL_FLOATS;
    return apply_binary(builder, KIND_FLOAT_POWER, base, exponent, bounds);
}

typedef struct {
    Interval ends;
    bool is_open;
    double inner; // any member
} FunctionDomain;

static FunctionDomain domain_of(FloatFunction function) {
    switch (function) {
    case FLOAT_SQRT: return (FunctionDomain){{0, INFINITY}, false, 1};
    case FLOAT_LN:
    case FLOAT_LOG10:
    case FLOAT_LOG2: return (FunctionDomain){{0, INFINITY}, true, 1};
    case FLOAT_ASIN:
    case FLOAT_ACOS: return (FunctionDomain){{-1, 1}, false, 0};
    case FLOAT_ACOSH: return (FunctionDomain){{1, INFINITY}, false, 1};
    case FLOAT_ATANH: return (FunctionDomain){{-1, 1}, true, 0};
    default: return (FunctionDomain){ALL_FLOATS, false, 0};
    }
}

static Operand lies_in(Builder *builder, Operand operand, FunctionDomain domain, Context context) {
    Operand above = build_float_compare_constant(
        builder, operand, domain.is_open ? RELATION_GT : RELATION_GE, domain.ends.lower, context);
    Operand below = build_float_compare_constant(
        builder, operand, domain.is_open ? RELATION_LT : RELATION_LE, domain.ends.upper, context);
    return build_and(builder, above, below, context);
}

static Interval image_of(FloatFunction function, Interval bounds) {
    if (is_point(bounds))
        return interval_point(real_to_float(real_apply(function, real_of(bounds.lower))));
    if (function == FLOAT_SIN || function == FLOAT_COS) return (Interval){-1, 1};
    if (function == FLOAT_TAN) return ALL_FLOATS;
    if (function == FLOAT_ABS || function == FLOAT_COSH) bounds = interval_magnitudes(bounds);
    return interval_hull(real_enclosure(real_apply(function, real_of(bounds.lower))),
                         real_enclosure(real_apply(function, real_of(bounds.upper))));
}

Partial build_float_function(Builder *builder, FloatFunction function, Operand operand,
                             Context context) {
    FunctionDomain domain = domain_of(function);
    Operand defined = lies_in(builder, operand, domain, guard_context(builder, context));
    Partial safe = make_safe(builder, operand, defined, domain.inner, context);
    Interval bounds = model_real_bounds(builder->model, safe.value);
    bounds.lower = fmax(bounds.lower, domain.ends.lower);
    bounds.upper = fmin(bounds.upper, domain.ends.upper);
    Application application = {
        KIND_FLOAT_FUNCTION, {argument_integer(function), argument_operand(safe.value)}, 0};
    return (Partial){apply(builder, application, image_of(function, bounds)), safe.defined};
}

static Operand extreme_of(Builder *builder, Kind kind, const Operand *items, size_t count) {
    if (count == 1) return build_as_float(builder, items[0]);
    double (*better)(double, double) = kind == KIND_FLOAT_MAXIMUM ? fmax : fmin;
    Interval best = model_real_bounds(builder->model, items[0]);
    for (size_t i = 1; i < count; i++) {
        Interval bounds = model_real_bounds(builder->model, items[i]);
        best = (Interval){better(best.lower, bounds.lower), better(best.upper, bounds.upper)};
    }
    return apply(builder, (Application){kind, {argument_operands(items, count)}, 0}, best);
}

Operand build_float_maximum(Builder *builder, const Operand *items, size_t count) {
    return extreme_of(builder, KIND_FLOAT_MAXIMUM, items, count);
}

Operand build_float_minimum(Builder *builder, const Operand *items, size_t count) {
    return extreme_of(builder, KIND_FLOAT_MINIMUM, items, count);
}

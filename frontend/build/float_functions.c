// Float functions that are not linear.
#include "frontend/build/floats.h"

#include <math.h>

#include "frontend/build/element.h"
#include "frontend/build/logic.h"
#include "frontend/build/sharing.h"

static ExactRange range_of(double lower, double upper) {
    return (ExactRange){exact_of(lower), exact_of(upper)};
}

static ExactRange magnitudes(ExactRange range) {
    Exact lower = exact_apply(FLOAT_ABS, range.lower);
    Exact upper = exact_apply(FLOAT_ABS, range.upper);
    ExactRange sizes = exact_range_hull((ExactRange){lower, lower}, (ExactRange){upper, upper});
    if (exact_sign(range.lower) < 0 && exact_sign(range.upper) > 0) sizes.lower = exact_of(0);
    return sizes;
}

static Operand apply(Builder *builder, Application application, ExactRange bounds) {
    if (!(exact_to_float(bounds.lower) < INFINITY && exact_to_float(bounds.upper) > -INFINITY)) {
        builder->error = "the result of a float function is not a finite number";
        return model_float_constant(builder->model, 1);
    }
    if (exact_range_is_point(bounds)) return model_exact_constant(builder->model, bounds.lower);
    Operand result;
    if (application_find(builder, &application, &result)) return result;
    return application_add(builder, &application, model_new_exact_float(builder->model, bounds));
}

static Operand apply_binary(Builder *builder, Kind kind, Operand left, Operand right,
                            ExactRange bounds) {
    Application application = {kind, {argument_operand(left), argument_operand(right)}, 0};
    return apply(builder, application, bounds);
}

// The hull of a function that is monotone in each argument.
static ExactRange corner_hull(Exact (*function)(Exact, Exact), ExactRange left, ExactRange right) {
    ExactRange hull = range_of(INFINITY, -INFINITY);
    for (unsigned corner = 0; corner < 4; corner++) {
        Exact value = function(corner & 1U ? left.upper : left.lower,
                               corner & 2U ? right.upper : right.lower);
        if (!exact_is_nan(value)) hull = exact_range_hull(hull, (ExactRange){value, value});
    }
    return hull;
}

static Operand scaled(Builder *builder, Exact factor, Operand operand) {
    FloatSum sum = float_sum_begin(builder);
    float_sum_add(builder, model_keep(builder->model, factor), operand);
    return build_float_sum(builder, &sum);
}

Operand build_float_times(Builder *builder, Operand left, Operand right) {
    if (left.code > right.code) return build_float_times(builder, right, left);
    ExactRange first = model_exact_bounds(builder->model, left);
    ExactRange second = model_exact_bounds(builder->model, right);
    if (model_is_fixed(builder->model, left)) return scaled(builder, first.lower, right);
    if (model_is_fixed(builder->model, right)) return scaled(builder, second.lower, left);
    if (operand_equals(left, right)) first = second = magnitudes(first);
    ExactRange bounds = corner_hull(exact_multiply, first, second);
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
    Operand nonzero = build_float_compare_constant(builder, divisor, RELATION_NE, exact_of(0),
                                                   guard_context(builder, context));
    Partial safe = make_safe(builder, divisor, nonzero, 1, context);
    ExactRange of = model_exact_bounds(builder->model, dividend);
    ExactRange by = model_exact_bounds(builder->model, safe.value);
    if (exact_range_is_point(by) && !exact_range_is_point(of)) {
        Exact inverse = exact_divide(exact_of(1), by.lower);
        return (Partial){scaled(builder, inverse, dividend), safe.defined};
    }
    bool has_one_sign = exact_sign(by.lower) > 0 || exact_sign(by.upper) < 0;
    ExactRange bounds =
        has_one_sign ? corner_hull(exact_divide, of, by) : range_of(-INFINITY, INFINITY);
    Operand quotient = apply_binary(builder, KIND_FLOAT_DIVIDE, dividend, safe.value, bounds);
    return (Partial){quotient, safe.defined};
}

Operand build_float_power(Builder *builder, Operand base, Operand exponent) {
    ExactRange of = model_exact_bounds(builder->model, base);
    ExactRange by = model_exact_bounds(builder->model, exponent);
    bool is_fixed = model_is_fixed(builder->model, exponent);
    bool is_whole = is_fixed && exact_denominator(by.lower) == 1;
    int64_t count = exact_floor(by.lower);
    if (is_whole && count == 1) return build_as_float(builder, base);
    if (is_whole && count == 2) return build_float_times(builder, base, base);
    if (is_whole && count % 2 == 0) of = magnitudes(of);
    bool is_monotone = exact_sign(of.lower) >= 0 || (is_whole && count % 2 == 1) ||
                       (is_fixed && exact_range_is_point(of));
    ExactRange bounds =
        is_monotone ? corner_hull(exact_power, of, by) : range_of(-INFINITY, INFINITY);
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
    Operand above =
        build_float_compare_constant(builder, operand, domain.is_open ? RELATION_GT : RELATION_GE,
                                     exact_of(domain.ends.lower), context);
    Operand below =
        build_float_compare_constant(builder, operand, domain.is_open ? RELATION_LT : RELATION_LE,
                                     exact_of(domain.ends.upper), context);
    return build_and(builder, above, below, context);
}

static ExactRange image_of(FloatFunction function, ExactRange bounds) {
    bool is_point = exact_range_is_point(bounds);
    if (!is_point && (function == FLOAT_SIN || function == FLOAT_COS)) return range_of(-1, 1);
    if (!is_point && function == FLOAT_TAN) return range_of(-INFINITY, INFINITY);
    if (function == FLOAT_ABS || function == FLOAT_COSH) bounds = magnitudes(bounds);
    Exact first = exact_apply(function, bounds.lower);
    Exact last = exact_apply(function, bounds.upper);
    return exact_range_hull((ExactRange){first, first}, (ExactRange){last, last});
}

Partial build_float_function(Builder *builder, FloatFunction function, Operand operand,
                             Context context) {
    FunctionDomain domain = domain_of(function);
    Operand defined = lies_in(builder, operand, domain, guard_context(builder, context));
    Partial safe = make_safe(builder, operand, defined, domain.inner, context);
    ExactRange bounds = model_exact_bounds(builder->model, safe.value);
    ExactRange ends = range_of(domain.ends.lower, domain.ends.upper);
    if (exact_compare(bounds.lower, ends.lower) <= 0) bounds.lower = ends.lower;
    if (exact_compare(bounds.upper, ends.upper) >= 0) bounds.upper = ends.upper;
    Application application = {
        KIND_FLOAT_FUNCTION, {argument_integer(function), argument_operand(safe.value)}, 0};
    return (Partial){apply(builder, application, image_of(function, bounds)), safe.defined};
}

static Operand extreme_of(Builder *builder, Kind kind, const Operand *items, size_t count) {
    if (count == 1) return build_as_float(builder, items[0]);
    int side = kind == KIND_FLOAT_MAXIMUM ? 1 : -1;
    ExactRange best = model_exact_bounds(builder->model, items[0]);
    for (size_t i = 1; i < count; i++) {
        ExactRange bounds = model_exact_bounds(builder->model, items[i]);
        if (exact_compare(bounds.lower, best.lower) == side) best.lower = bounds.lower;
        if (exact_compare(bounds.upper, best.upper) == side) best.upper = bounds.upper;
    }
    return apply(builder, (Application){kind, {argument_operands(items, count)}, 0}, best);
}

Operand build_float_maximum(Builder *builder, const Operand *items, size_t count) {
    return extreme_of(builder, KIND_FLOAT_MAXIMUM, items, count);
}

Operand build_float_minimum(Builder *builder, const Operand *items, size_t count) {
    return extreme_of(builder, KIND_FLOAT_MINIMUM, items, count);
}

#include "frontend/build/nonlinear.h"

#include "base/power.h"
#include "frontend/build/bounds.h"
#include "frontend/build/element.h"
#include "frontend/build/linear.h"
#include "frontend/build/logic.h"
#include "frontend/build/normal_sum.h"
#include "frontend/build/operand_list.h"
#include "frontend/build/sharing.h"

static const Range NONZERO_RANGES[] = {{INT64_MIN, -1}, {1, INT64_MAX}};
#define NONZERO ((IntSet){NONZERO_RANGES, COUNT_OF(NONZERO_RANGES)})

// The result of a function that is defined for all values of its arguments.
static Operand apply(Builder *builder, Application application, Bounds bounds) {
    if (bounds.lower == bounds.upper) return build_within(builder, bounds);
    Operand result;
    if (application_find(builder, &application, &result)) return result;
    return application_add(builder, &application, build_within(builder, bounds));
}

static Operand apply_binary(Builder *builder, Kind kind, Operand left, Operand right,
                            Bounds bounds) {
    Application application = {kind, {argument_operand(left), argument_operand(right)}, 0};
    return apply(builder, application, bounds);
}

static Bounds absolute_bounds(Bounds bounds) {
    if (bounds.lower >= 0) return bounds;
    return (Bounds){bounds.upper < 0 ? -bounds.upper : 0, bounds_magnitude(bounds)};
}

// A multiple of a Boolean gives up its scale, so that its product with another is a conjunction.
static bool is_scaled_boolean(const Builder *builder, Operand operand, AffineView *view) {
    *view = builder_view(builder, operand);
    return view->scale != 1 && view->offset == 0 && model_is_binary(builder->model, view->operand);
}

static Operand scaled_product(Builder *builder, AffineView scaled, Operand other) {
    return build_affine(builder, scaled.scale, build_times(builder, scaled.operand, other), 0);
}

Operand build_times(Builder *builder, Operand left, Operand right) {
    const Model *model = builder->model;
    if (left.code > right.code) return build_times(builder, right, left);
    if (model_is_fixed(model, left))
        return build_affine(builder, model_lower(model, left), right, 0);
    if (model_is_fixed(model, right)) {
        return build_affine(builder, model_lower(model, right), left, 0);
    }
    AffineView view;
    if (is_scaled_boolean(builder, left, &view)) return scaled_product(builder, view, right);
    if (is_scaled_boolean(builder, right, &view)) return scaled_product(builder, view, left);
    if (model_is_binary(model, left)) return build_if(builder, left, right, OPERAND_FALSE);
    if (model_is_binary(model, right)) return build_if(builder, right, left, OPERAND_FALSE);
    Bounds first = bounds_of(model, left);
    Bounds second = bounds_of(model, right);
    if (operand_equals(left, right)) first = second = absolute_bounds(first);
    return apply_binary(builder, KIND_TIMES, left, right, bounds_product(first, second));
}

// The divisor is not zero, and so its extreme quotients come from its bounds or from 1 and -1.
static Bounds quotient_bounds(Bounds dividend, Bounds divisor) {
    const Wide candidates[] = {divisor.lower, -1, 1, divisor.upper};
    Bounds quotient = EMPTY_BOUNDS;
    for (size_t i = 0; i < COUNT_OF(candidates); i++) {
        Wide candidate = candidates[i];
        if (candidate == 0 || candidate < divisor.lower || candidate > divisor.upper) continue;
        quotient = bounds_including(quotient, dividend.lower / candidate);
        quotient = bounds_including(quotient, dividend.upper / candidate);
    }
    return quotient;
}

Partial build_divide(Builder *builder, Operand dividend, Operand divisor, Context context) {
    Partial safe = build_confined(builder, divisor, NONZERO, context);
    Bounds by = bounds_of(builder->model, safe.value);
    if (by.lower == by.upper && wide_magnitude(by.lower) == 1) {
        return (Partial){build_affine(builder, (int64_t)by.lower, dividend, 0), safe.defined};
    }
    Bounds bounds = quotient_bounds(bounds_of(builder->model, dividend), by);
    Operand quotient = apply_binary(builder, KIND_DIVIDE, dividend, safe.value, bounds);
    return (Partial){quotient, safe.defined};
}

static Bounds remainder_bounds(Bounds dividend, Bounds divisor) {
    Wide largest = bounds_magnitude(divisor) - 1;
    Bounds remainder = bounds_including(dividend, 0);
    if (remainder.lower < -largest) remainder.lower = -largest;
    if (remainder.upper > largest) remainder.upper = largest;
    return remainder;
}

static Operand remainder_of(Builder *builder, Operand dividend, Operand divisor) {
    Bounds of = bounds_of(builder->model, dividend);
    Bounds by = bounds_of(builder->model, divisor);
    Bounds quotient = quotient_bounds(of, by);
    if (quotient.lower == 0 && quotient.upper == 0) return dividend;
    if (quotient.lower == quotient.upper && by.lower == by.upper) {
        return build_affine(builder, 1, dividend, (int64_t)(-quotient.lower * by.lower));
    }
    return apply_binary(builder, KIND_MODULO, dividend, divisor, remainder_bounds(of, by));
}

Partial build_modulo(Builder *builder, Operand dividend, Operand divisor, Context context) {
    Partial safe = build_confined(builder, divisor, NONZERO, context);
    return (Partial){remainder_of(builder, dividend, safe.value), safe.defined};
}

static Bounds power_bounds(Bounds base, Bounds exponent) {
    bool is_even = exponent.lower == exponent.upper && exponent.lower % 2 == 0;
    if (is_even) base = absolute_bounds(base);
    bool is_fixed = exponent.lower == exponent.upper && base.lower == base.upper;
    bool is_monotone = exponent.lower == exponent.upper ? exponent.lower >= 0
                                                        : base.lower >= 1 && exponent.lower >= 0;
    if (is_fixed || is_monotone) {
        return (Bounds){saturating_power(base.lower, exponent.lower, WIDE_INFINITY),
                        saturating_power(base.upper, exponent.upper, WIDE_INFINITY)};
    }
    Wide largest = exponent.upper < 0
                       ? 1
                       : saturating_power(bounds_magnitude(base), exponent.upper, WIDE_INFINITY);
    if (largest < 1) largest = 1;
    return (Bounds){base.lower >= 0 ? 0 : -largest, largest};
}

static Operand power_of(Builder *builder, Operand base, Operand exponent) {
    Bounds by = bounds_of(builder->model, exponent);
    if (by.lower == 1 && by.upper == 1) return base;
    if (by.lower == 2 && by.upper == 2) return build_times(builder, base, base);
    Bounds bounds = power_bounds(bounds_of(builder->model, base), by);
    return apply_binary(builder, KIND_POWER, base, exponent, bounds);
}

Partial build_power(Builder *builder, Operand base, Operand exponent, Context context) {
    if (model_lower(builder->model, exponent) >= 0 ||
        !model_domain_contains(builder->model, base, 0)) {
        return (Partial){power_of(builder, base, exponent), OPERAND_TRUE};
    }
    Operand nonzero = build_compare_constant(builder, base, RELATION_NE, 0, CONTEXT_MIXED);
    Operand natural = build_compare_constant(builder, exponent, RELATION_GE, 0, CONTEXT_MIXED);
    Operand defined = build_or(builder, nonzero, natural, CONTEXT_MIXED);
    Operand safe_base = build_if(builder, defined, base, OPERAND_TRUE);
    Operand power = power_of(builder, safe_base, exponent);
    return (Partial){power, build_literal(builder, defined, context_of_conjunct(context))};
}

Operand build_absolute(Builder *builder, Operand operand) {
    Bounds bounds = bounds_of(builder->model, operand);
    if (bounds.lower >= 0) return operand;
    if (bounds.upper <= 0) return build_affine(builder, -1, operand, 0);
    Application application = {KIND_ABSOLUTE, {argument_operand(operand)}, 0};
    return apply(builder, application, absolute_bounds(bounds));
}

// A minimum is the maximum of the mirrored items.
static Bounds mirrored_for(Kind kind, Bounds bounds) {
    return kind == KIND_MAXIMUM ? bounds : (Bounds){-bounds.upper, -bounds.lower};
}

// The item with the best worst case, and those that can beat that.
static Bounds gather_contenders(const Model *model, Kind kind, const Operand *items, size_t count,
                                OperandList *contenders) {
    Operand leader = items[0];
    Bounds best = mirrored_for(kind, bounds_of(model, leader));
    for (size_t i = 1; i < count; i++) {
        Bounds bounds = mirrored_for(kind, bounds_of(model, items[i]));
        bool leads =
            bounds.lower > best.lower || (bounds.lower == best.lower && bounds.upper > best.upper);
        if (!leads) continue;
        best = bounds;
        leader = items[i];
    }
    list_add(contenders, leader);
    for (size_t i = 0; i < count; i++) {
        Wide upper = mirrored_for(kind, bounds_of(model, items[i])).upper;
        if (upper <= best.lower) continue;
        list_add(contenders, items[i]);
        best = bounds_including(best, upper);
    }
    return mirrored_for(kind, best);
}

static Operand extreme_of_contenders(Builder *builder, Kind kind, const OperandList *contenders,
                                     Bounds bounds) {
    if (contenders->count == 1) return contenders->items[0];
    bool all_binary = true;
    for (size_t i = 0; i < contenders->count; i++) {
        all_binary &= model_is_binary(builder->model, contenders->items[i]);
    }
    if (all_binary) {
        return (kind == KIND_MAXIMUM ? build_any : build_all)(builder, contenders->items,
                                                              contenders->count, CONTEXT_MIXED);
    }
    Application application = {kind, {argument_operands(contenders->items, contenders->count)}, 0};
    return apply(builder, application, bounds);
}

static Operand extreme_of(Builder *builder, Kind kind, const Operand *items, size_t count) {
    OperandList contenders = list_begin(builder, count + 1);
    Bounds bounds = gather_contenders(builder->model, kind, items, count, &contenders);
    list_sort_distinct(builder, &contenders);
    Operand extreme = extreme_of_contenders(builder, kind, &contenders, bounds);
    return list_end(builder, &contenders, extreme);
}

Operand build_maximum(Builder *builder, const Operand *items, size_t count) {
    return extreme_of(builder, KIND_MAXIMUM, items, count);
}

Operand build_minimum(Builder *builder, const Operand *items, size_t count) {
    return extreme_of(builder, KIND_MINIMUM, items, count);
}

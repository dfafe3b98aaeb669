// The rules for products, quotients, absolute values and extremes: each bounds its result, and
// becomes a linear or a clause once its inputs allow.
#include "model/presolve/simplify.h"

static WideRange bounds_of(const Model *model, Operand operand) {
    return (WideRange){model_lower(model, operand), model_upper(model, operand)};
}

static void widen(WideRange *range, Wide value) {
    if (value < range->lower) range->lower = value;
    if (value > range->upper) range->upper = value;
}

static WideRange product_range(const Model *model, Operand left, Operand right) {
    WideRange first = bounds_of(model, left);
    WideRange second = bounds_of(model, right);
    WideRange range = {first.lower * second.lower, first.lower * second.lower};
    widen(&range, first.lower * second.upper);
    widen(&range, first.upper * second.lower);
    widen(&range, first.upper * second.upper);
    if (operand_equals(left, right) && range.lower < 0) range.lower = 0;
    return range;
}

static WideRange magnitude_range(const Model *model, Operand operand) {
    int64_t lower = model_lower(model, operand);
    int64_t upper = model_upper(model, operand);
    return (WideRange){greatest(0, greatest(lower, -upper)), greatest(-lower, upper)};
}

static WideRange extreme_range(const Model *model, Argument items,
                               int64_t (*pick)(int64_t, int64_t)) {
    Range range = {model_lower(model, items.operands[0]), model_upper(model, items.operands[0])};
    for (size_t i = 1; i < items.count; i++) {
        range.lower = pick(range.lower, model_lower(model, items.operands[i]));
        range.upper = pick(range.upper, model_upper(model, items.operands[i]));
    }
    return (WideRange){range.lower, range.upper};
}

static bool element_range(const Model *model, Kind kind, const Argument *arguments,
                          WideRange *range) {
    Range storage;
    IntSet indices = model_domain(model, arguments[0].operand, &storage);
    Wide first = arguments[1].integer;
    if (int_set_lower(indices) < first || int_set_upper(indices) - first >= arguments[2].count) {
        return false;
    }
    *range = (WideRange){INT64_MAX, INT64_MIN};
    for (size_t i = 0; i < indices.count; i++) {
        for (int64_t index = indices.ranges[i].lower; index <= indices.ranges[i].upper; index++) {
            size_t position = (size_t)(index - first);
            if (kind == KIND_ELEMENT_CONSTANT) {
                widen(range, arguments[2].integers[position]);
            } else {
                widen(range, model_lower(model, arguments[2].operands[position]));
                widen(range, model_upper(model, arguments[2].operands[position]));
            }
        }
    }
    return true;
}

bool function_range(const Model *model, Kind kind, const Argument *arguments, WideRange *range) {
    switch (kind) {
    case KIND_TIMES:
        *range = product_range(model, arguments[0].operand, arguments[1].operand);
        return true;
    case KIND_ABSOLUTE: *range = magnitude_range(model, arguments[0].operand); return true;
    case KIND_MAXIMUM:
    case KIND_MINIMUM:
        if (arguments[0].count == 0) return false;
        *range = extreme_range(model, arguments[0], kind == KIND_MAXIMUM ? greatest : least);
        return true;
    case KIND_ELEMENT:
    case KIND_ELEMENT_CONSTANT: return element_range(model, kind, arguments, range);
    default: return false;
    }
}

static void narrow(Presolver *presolver, Operand operand, WideRange range) {
    if (!presolver->options->settings.presolve_bounds) return;
    presolver_restrict(presolver, operand, range.lower, range.upper);
}

static void replace_by_multiple(Presolver *presolver, uint32_t index, int64_t factor,
                                Operand source, Operand result) {
    presolver_remove(presolver, index);
    MODEL_LINEAR(presolver->model, KIND_LINEAR_EQ, 0, OPERAND_TRUE, {factor, source}, {-1, result});
}

// result <-> one of the literals, or, with both sides negated, result <-> all of them.
static void replace_by_gate(Presolver *presolver, uint32_t index, Argument literals, Operand result,
                            bool is_conjunction) {
    Operand *inputs =
        arena_copy(&presolver->arena, literals.operands, literals.count, sizeof result);
    for (size_t i = 0; i < literals.count; i++) inputs[i].code ^= is_conjunction;
    presolver_restrict(presolver, result, 0, 1);
    presolver_remove(presolver, index);
    if (presolver->model->inconsistent) return;
    model_add_reified(presolver->model, KIND_CLAUSE,
                      (Argument[]){argument_operands(inputs, literals.count)}, REIFY_EQUIVALENT,
                      is_conjunction ? operand_negate(result) : result);
}

static bool are_binary(const Model *model, Argument items) {
    for (size_t i = 0; i < items.count; i++) {
        if (!model_is_binary(model, items.operands[i])) return false;
    }
    return true;
}

void simplify_times(Presolver *presolver, uint32_t index) {
    const Model *model = presolver->model;
    const StoredArgument *stored = stored_at(presolver, index);
    Operand factors[] = {stored[0].operand, stored[1].operand};
    Operand product = stored[2].operand;
    for (size_t i = 0; i < 2; i++) {
        if (!model_is_fixed(model, factors[i])) continue;
        replace_by_multiple(presolver, index, model_lower(model, factors[i]), factors[1 - i],
                            product);
        return;
    }
    if (are_binary(model, argument_operands(factors, 2))) {
        replace_by_gate(presolver, index, argument_operands(factors, 2), product, true);
    } else {
        narrow(presolver, product, product_range(model, factors[0], factors[1]));
    }
}

// Only a positive divisor and a dividend that is not negative are worth the trouble.
void simplify_division(Presolver *presolver, uint32_t index) {
    const StoredArgument *stored = stored_at(presolver, index);
    Operand result = stored[2].operand;
    presolver_exclude(presolver, stored[1].operand, (IntSet){&(Range){0, 0}, 1});
    WideRange dividend = bounds_of(presolver->model, stored[0].operand);
    WideRange divisor = bounds_of(presolver->model, stored[1].operand);
    if (dividend.lower < 0 || divisor.lower <= 0 || dividend.upper == INTEGER_LIMIT) return;
    WideRange quotient = {dividend.lower / divisor.upper, dividend.upper / divisor.lower};
    bool is_remainder = constraint_at(presolver, index)->kind == KIND_MODULO;
    if (quotient.lower == quotient.upper && is_remainder) {
        Operand operands[] = {stored[0].operand, stored[1].operand};
        presolver_remove(presolver, index);
        MODEL_LINEAR(presolver->model, KIND_LINEAR_EQ, 0, OPERAND_TRUE, {1, operands[0]},
                     {(int64_t)-quotient.lower, operands[1]}, {-1, result});
    } else if (quotient.lower == quotient.upper) {
        presolver_fix(presolver, result, (int64_t)quotient.lower);
        presolver_remove(presolver, index);
    } else if (!is_remainder && divisor.upper == 1) {
        replace_by_multiple(presolver, index, 1, stored[0].operand, result);
    } else {
        narrow(presolver, result, is_remainder ? (WideRange){0, divisor.upper - 1} : quotient);
    }
}

void simplify_absolute(Presolver *presolver, uint32_t index) {
    const Model *model = presolver->model;
    Operand input = stored_at(presolver, index)[0].operand;
    Operand result = stored_at(presolver, index)[1].operand;
    if (model_lower(model, input) >= 0 || model_upper(model, input) <= 0) {
        replace_by_multiple(presolver, index, model_lower(model, input) >= 0 ? 1 : -1, input,
                            result);
        return;
    }
    narrow(presolver, result, magnitude_range(model, input));
    narrow(presolver, input, (WideRange){-model_upper(model, result), model_upper(model, result)});
}

// The bounds of sign * operand, so that a minimum reads as a maximum.
static Range signed_bounds(const Model *model, Operand operand, int64_t sign) {
    int64_t lower = model_lower(model, operand);
    int64_t upper = model_upper(model, operand);
    return sign > 0 ? (Range){lower, upper} : (Range){-upper, -lower};
}

// Copies to the scratch operands the item with the highest floor, and those that can exceed that.
static void gather_contenders(Presolver *presolver, Argument items, int64_t sign) {
    const Model *model = presolver->model;
    size_t leader = 0;
    for (size_t i = 1; i < items.count; i++) {
        Range bounds = signed_bounds(model, items.operands[i], sign);
        Range best = signed_bounds(model, items.operands[leader], sign);
        if (bounds.lower > best.lower ||
            (bounds.lower == best.lower && bounds.upper > best.upper)) {
            leader = i;
        }
    }
    int64_t floor = signed_bounds(model, items.operands[leader], sign).lower;
    presolver->operands.count = 0;
    for (size_t i = 0; i < items.count; i++) {
        if (i != leader && signed_bounds(model, items.operands[i], sign).upper <= floor) continue;
        VEC_PUSH(&presolver->operands, items.operands[i]);
    }
}

void simplify_extreme(Presolver *presolver, uint32_t index) {
    const Model *model = presolver->model;
    bool is_maximum = constraint_at(presolver, index)->kind == KIND_MAXIMUM;
    Argument items = literals_at(presolver, index);
    Operand result = stored_at(presolver, index)[1].operand;
    if (items.count == 0) {
        presolver_settle(presolver, index, false);
        return;
    }
    gather_contenders(presolver, items, is_maximum ? 1 : -1);
    if (presolver->operands.count < items.count) {
        presolver_store_literals(presolver, index, &presolver->operands);
        items = literals_at(presolver, index);
    }
    if (items.count == 1) {
        replace_by_multiple(presolver, index, 1, items.operands[0], result);
    } else if (are_binary(model, items)) {
        replace_by_gate(presolver, index, items, result, !is_maximum);
    } else {
        narrow(presolver, result, extreme_range(model, items, is_maximum ? greatest : least));
        WideRange allowed = {is_maximum ? -INTEGER_LIMIT : model_lower(model, result),
                             is_maximum ? model_upper(model, result) : INTEGER_LIMIT};
        for (size_t i = 0; i < items.count; i++) narrow(presolver, items.operands[i], allowed);
    }
}

// The rules for products, quotients, absolute values and extremes: each bounds its result, and
// becomes a linear or a clause once its inputs allow.
#include <assert.h>

#include "model/array_access.h"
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

static WideRange extreme_range(const Model *model, OperandSpan items,
                               int64_t (*pick)(int64_t, int64_t)) {
    assert(items.count > 0 && "no items have no extreme");
    Range range = {model_lower(model, items.at[0]), model_upper(model, items.at[0])};
    for (size_t i = 1; i < items.count; i++) {
        range.lower = pick(range.lower, model_lower(model, items.at[i]));
        range.upper = pick(range.upper, model_upper(model, items.at[i]));
    }
    return (WideRange){range.lower, range.upper};
}

static bool element_range(const Model *model, ArrayAccess access, WideRange *range) {
    Range storage;
    IntSet indices = model_domain(model, access.index, &storage);
    Wide first = access.first;
    if (int_set_lower(indices) < first || int_set_upper(indices) - first >= access.count) {
        return false;
    }
    *range = (WideRange){INT64_MAX, INT64_MIN};
    for (size_t i = 0; i < indices.count; i++) {
        for (int64_t index = indices.ranges[i].lower; index <= indices.ranges[i].upper; index++) {
            size_t position = (size_t)(index - first);
            if (access.is_constant) {
                widen(range, access.values[position]);
            } else {
                widen(range, model_lower(model, access.items[position]));
                widen(range, model_upper(model, access.items[position]));
            }
        }
    }
    return true;
}

bool function_range(const Model *model, const Constraint *constraint, WideRange *range) {
    Kind kind = constraint->kind;
    if (kind == KIND_ELEMENT || kind == KIND_ELEMENT_CONSTANT)
        return element_range(model, array_access(model, constraint), range);
    if (kind == KIND_TIMES) {
        BinaryArguments times = binary_arguments(model, constraint);
        *range = product_range(model, times.left, times.right);
    } else if (kind == KIND_ABSOLUTE) {
        *range = magnitude_range(model, unary_arguments(model, constraint).input);
    } else if (kind_takes(kind, SIGNATURE_EXTREME) && constraint_length(model, constraint) > 0) {
        *range = extreme_range(model, extreme_arguments(model, constraint).items,
                               kind == KIND_MAXIMUM ? greatest : least);
    } else {
        return false;
    }
    return true;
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
static void replace_by_gate(Presolver *presolver, uint32_t index, OperandSpan literals,
                            Operand result, bool is_conjunction) {
    assert(constraint_at(presolver, index)->reification == REIFY_ALWAYS &&
           "the result becomes the only enforcer");
    Operand *inputs = arena_copy(&presolver->arena, literals.at, literals.count, sizeof result);
    for (size_t i = 0; i < literals.count; i++) inputs[i].code ^= is_conjunction;
    presolver_restrict(presolver, result, 0, 1);
    presolver_remove(presolver, index);
    if (presolver->model->inconsistent) return;
    model_add_reified(presolver->model, KIND_CLAUSE,
                      (Argument[]){argument_operands(inputs, literals.count)}, REIFY_EQUIVALENT,
                      is_conjunction ? operand_negate(result) : result);
}

static bool are_binary(const Model *model, OperandSpan items) {
    for (size_t i = 0; i < items.count; i++) {
        if (!model_is_binary(model, items.at[i])) return false;
    }
    return true;
}

void simplify_times(Presolver *presolver, uint32_t index) {
    const Model *model = presolver->model;
    BinaryArguments times = binary_arguments(presolver->model, constraint_at(presolver, index));
    Operand factors[] = {times.left, times.right};
    Operand product = times.result;
    for (size_t i = 0; i < 2; i++) {
        if (!model_is_fixed(model, factors[i])) continue;
        replace_by_multiple(presolver, index, model_lower(model, factors[i]), factors[1 - i],
                            product);
        return;
    }
    if (are_binary(model, operand_span(factors, 2))) {
        replace_by_gate(presolver, index, operand_span(factors, 2), product, true);
    } else {
        narrow(presolver, product, product_range(model, factors[0], factors[1]));
    }
}

// Only a positive divisor and a dividend that is not negative are worth the trouble.
void simplify_division(Presolver *presolver, uint32_t index) {
    BinaryArguments division = binary_arguments(presolver->model, constraint_at(presolver, index));
    Operand result = division.result;
    presolver_exclude(presolver, division.right, (IntSet){&(Range){0, 0}, 1});
    WideRange dividend = bounds_of(presolver->model, division.left);
    WideRange divisor = bounds_of(presolver->model, division.right);
    if (dividend.lower < 0 || divisor.lower <= 0 || dividend.upper == INTEGER_LIMIT) return;
    WideRange quotient = {dividend.lower / divisor.upper, dividend.upper / divisor.lower};
    assert(quotient.lower <= quotient.upper &&
           "the quotient rises with the dividend and falls with the divisor");
    bool is_remainder = constraint_at(presolver, index)->kind == KIND_MODULO;
    if (quotient.lower == quotient.upper && is_remainder) {
        presolver_remove(presolver, index);
        MODEL_LINEAR(presolver->model, KIND_LINEAR_EQ, 0, OPERAND_TRUE, {1, division.left},
                     {(int64_t)-quotient.lower, division.right}, {-1, result});
    } else if (quotient.lower == quotient.upper) {
        presolver_fix(presolver, result, (int64_t)quotient.lower);
        presolver_remove(presolver, index);
    } else if (!is_remainder && divisor.upper == 1) {
        replace_by_multiple(presolver, index, 1, division.left, result);
    } else {
        narrow(presolver, result, is_remainder ? (WideRange){0, divisor.upper - 1} : quotient);
    }
}

void simplify_absolute(Presolver *presolver, uint32_t index) {
    const Model *model = presolver->model;
    UnaryArguments absolute = unary_arguments(model, constraint_at(presolver, index));
    Operand input = absolute.input;
    Operand result = absolute.result;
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
static void gather_contenders(Presolver *presolver, OperandSpan items, int64_t sign) {
    const Model *model = presolver->model;
    size_t leader = 0;
    for (size_t i = 1; i < items.count; i++) {
        Range bounds = signed_bounds(model, items.at[i], sign);
        Range best = signed_bounds(model, items.at[leader], sign);
        if (bounds.lower > best.lower ||
            (bounds.lower == best.lower && bounds.upper > best.upper)) {
            leader = i;
        }
    }
    int64_t floor = signed_bounds(model, items.at[leader], sign).lower;
    presolver->operands.count = 0;
    for (size_t i = 0; i < items.count; i++) {
        if (i != leader && signed_bounds(model, items.at[i], sign).upper <= floor) continue;
        VEC_PUSH(&presolver->operands, items.at[i]);
    }
}

void simplify_extreme(Presolver *presolver, uint32_t index) {
    const Model *model = presolver->model;
    bool is_maximum = constraint_at(presolver, index)->kind == KIND_MAXIMUM;
    ExtremeArguments extreme = extreme_arguments(model, constraint_at(presolver, index));
    OperandSpan items = extreme.items;
    Operand result = extreme.result;
    if (items.count == 0) {
        presolver_settle(presolver, index, false);
        return;
    }
    gather_contenders(presolver, items, is_maximum ? 1 : -1);
    assert(presolver->operands.count > 0 && "the leader stays");
    if (presolver->operands.count < items.count) {
        presolver_store_operands(presolver, index, &presolver->operands);
        items = extreme_arguments(model, constraint_at(presolver, index)).items;
    }
    if (items.count == 1) {
        replace_by_multiple(presolver, index, 1, items.at[0], result);
    } else if (are_binary(model, items)) {
        replace_by_gate(presolver, index, items, result, !is_maximum);
    } else {
        narrow(presolver, result, extreme_range(model, items, is_maximum ? greatest : least));
        WideRange allowed = {is_maximum ? -INTEGER_LIMIT : model_lower(model, result),
                             is_maximum ? model_upper(model, result) : INTEGER_LIMIT};
        for (size_t i = 0; i < items.count; i++) narrow(presolver, items.at[i], allowed);
    }
}

#include "model/presolve/postsolve.h"

#include <assert.h>
#include <string.h>

#include "base/arithmetic.h"
#include "model/array_access.h"
#include "model/check.h"

static void assign(Number *values, Operand target, int64_t value) {
    assert((!operand_is_negated(target) || value == 0 || value == 1) &&
           "a negated operand is a Boolean");
    values[operand_variable(target)].integer = operand_is_negated(target) ? 1 - value : value;
}

static int64_t solve_for(Operand target, LinearArguments linear, const Number *values) {
    Wide rest = linear.limit;
    int64_t sign = 0;
    for (size_t i = 0; i < linear.terms.count; i++) {
        if (operand_equals(linear.terms.at[i], target)) {
            sign = linear.coefficients.at[i];
        } else {
            rest -= (Wide)linear.coefficients.at[i] * operand_value(linear.terms.at[i], values);
        }
    }
    assert(magnitude(sign) == 1 && "the target has a unit coefficient");
    assert(wide_magnitude(rest) <= INTEGER_LIMIT && "the equation has a solution within the limit");
    return (int64_t)(sign * rest);
}

static int64_t fold(OperandSpan items, int64_t (*combine)(int64_t, int64_t), const Number *values) {
    assert(items.count > 0 && "only a total function is dropped");
    int64_t folded = operand_value(items.at[0], values);
    for (size_t i = 1; i < items.count; i++) {
        folded = combine(folded, operand_value(items.at[i], values));
    }
    return folded;
}

static int64_t evaluate(const Model *ledger, const Constraint *function, const Number *values) {
    Kind kind = function->kind;
    if (kind_takes(kind, SIGNATURE_EXTREME))
        return fold(extreme_arguments(ledger, function).items,
                    kind == KIND_MAXIMUM ? greatest : least, values);
    if (kind == KIND_ABSOLUTE)
        return magnitude(operand_value(unary_arguments(ledger, function).input, values));
    if (kind == KIND_TIMES) {
        BinaryArguments times = binary_arguments(ledger, function);
        return operand_value(times.left, values) * operand_value(times.right, values);
    }
    ArrayAccess access = array_access(ledger, function);
    int64_t position = operand_value(access.index, values) - access.first;
    assert(position >= 0 && position < access.count && "only a total function is dropped");
    return access.is_constant ? access.values[position]
                              : operand_value(access.items[position], values);
}

static int64_t target_value(const Model *ledger, Step step, const Number *values) {
    if (step.kind == STEP_COPY) return operand_value(step.source, values);
    const Constraint *constraint = &ledger->constraints.items[step.entry];
    if (step.kind == STEP_SOLVE)
        return solve_for(step.target, linear_arguments(ledger, constraint), values);
    if (step.kind == STEP_EVALUATE) return evaluate(ledger, constraint, values);
    bool holds = relation_holds(ledger, constraint, values);
    if (step.kind == STEP_TRUTH) return holds;
    return holds ? operand_value(step.target, values) : true;
}

void presolved_restore(const Presolved *presolved, const Number *solution, Number *original) {
    const Postsolve *postsolve = presolved->postsolve;
    size_t count = postsolve->images.count;
    Number *values = count == postsolve->original_count ? original : NEW_ARRAY(Number, count);
    for (size_t i = 0; i < count; i++) {
        uint32_t image = postsolve->images.items[i];
        values[i] = image == NO_IMAGE ? postsolve->leftovers.items[i] : solution[image];
    }
    for (size_t i = postsolve->steps.count; i-- > 0;) {
        Step step = postsolve->steps.items[i];
        assign(values, step.target, target_value(&postsolve->ledger, step, values));
    }
    if (values == original) return;
    memcpy(original, values, postsolve->original_count * sizeof *original);
    memory_free(values);
}

void presolved_project(const Presolved *presolved, const Number *original, HintVec *values) {
    const Postsolve *postsolve = presolved->postsolve;
    for (size_t i = 0; i < postsolve->original_count; i++) {
        uint32_t image = postsolve->images.items[i];
        if (image != NO_IMAGE && !model_is_float(&presolved->model, operand_of(image)))
            VEC_PUSH(values, (Hint){operand_of(image), original[i].integer});
    }
}

void presolved_free(Presolved *presolved) {
    Postsolve *postsolve = presolved->postsolve;
    model_free(&presolved->model);
    model_free(&postsolve->ledger);
    VEC_FREE(&postsolve->images);
    VEC_FREE(&postsolve->leftovers);
    VEC_FREE(&postsolve->steps);
    memory_free(postsolve);
}

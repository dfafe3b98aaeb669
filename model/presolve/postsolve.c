#include "model/presolve/postsolve.h"

#include <assert.h>
#include <string.h>

#include "base/arithmetic.h"
#include "model/check.h"

static void assign(Number *values, Operand target, int64_t value) {
    values[operand_variable(target)].integer = operand_is_negated(target) ? 1 - value : value;
}

static int64_t solve_for(Operand target, const Argument *arguments, const Number *values) {
    Wide rest = arguments[2].integer;
    int64_t sign = 0;
    for (size_t i = 0; i < arguments[0].count; i++) {
        if (operand_equals(arguments[1].operands[i], target)) {
            sign = arguments[0].integers[i];
        } else {
            rest -=
                (Wide)arguments[0].integers[i] * operand_value(arguments[1].operands[i], values);
        }
    }
    return (int64_t)(sign * rest);
}

static int64_t fold(Argument items, int64_t (*combine)(int64_t, int64_t), const Number *values) {
    int64_t folded = operand_value(items.operands[0], values);
    for (size_t i = 1; i < items.count; i++) {
        folded = combine(folded, operand_value(items.operands[i], values));
    }
    return folded;
}

static int64_t evaluate(Kind kind, const Argument *arguments, const Number *values) {
    if (kind == KIND_MAXIMUM) return fold(arguments[0], greatest, values);
    if (kind == KIND_MINIMUM) return fold(arguments[0], least, values);
    int64_t input = operand_value(arguments[0].operand, values);
    if (kind == KIND_ABSOLUTE) return magnitude(input);
    if (kind == KIND_TIMES) return input * operand_value(arguments[1].operand, values);
    int64_t position = input - arguments[1].integer;
    if (kind == KIND_ELEMENT) return operand_value(arguments[2].operands[position], values);
    assert(kind == KIND_ELEMENT_CONSTANT);
    return arguments[2].integers[position];
}

static int64_t target_value(const Model *ledger, Step step, const Number *values) {
    if (step.kind == STEP_COPY) return operand_value(step.source, values);
    const Constraint *constraint = &ledger->constraints.items[step.entry];
    Argument arguments[MOST_ARGUMENTS];
    model_arguments(ledger, constraint, arguments);
    if (step.kind == STEP_SOLVE) return solve_for(step.target, arguments, values);
    if (step.kind == STEP_EVALUATE) return evaluate(constraint->kind, arguments, values);
    bool holds = relation_holds(ledger, constraint->kind, arguments, values);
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

#include "frontend/flatten/conditions.h"

#include "frontend/build/logic.h"
#include "frontend/flatten/evaluate.h"

Operand any_of_literals(Evaluator *evaluator, size_t first, Context context) {
    OperandVec *literals = &evaluator->literals;
    size_t end = literals->count;
    size_t count = 0;
    literals->count = first;
    for (size_t i = first; i < end; i++) {
        if (is_true(literals->items[i])) return OPERAND_TRUE;
        if (!is_false(literals->items[i])) literals->items[first + count++] = literals->items[i];
    }
    if (count == 0) return OPERAND_FALSE;
    return build_any(&evaluator->builder, literals->items + first, count, context);
}

Operand all_of_literals(Evaluator *evaluator, size_t first, Context context) {
    OperandVec *literals = &evaluator->literals;
    for (size_t i = first; i < literals->count; i++) {
        literals->items[i] = operand_negate(literals->items[i]);
    }
    return operand_negate(any_of_literals(evaluator, first, context_negate(context)));
}

Operand either_holds(Evaluator *evaluator, Operand left, Operand right, Context context) {
    size_t first = evaluator->literals.count;
    VEC_PUSH(&evaluator->literals, left);
    VEC_PUSH(&evaluator->literals, right);
    return any_of_literals(evaluator, first, context);
}

Operand both_hold(Evaluator *evaluator, Operand left, Operand right, Context context) {
    return operand_negate(either_holds(evaluator, operand_negate(left), operand_negate(right),
                                       context_negate(context)));
}

Operand conjoin_conditions(Evaluator *evaluator, Scope scope, Operand literal) {
    OperandVec *conditions = &evaluator->conditions;
    size_t first = evaluator->literals.count;
    VEC_APPEND(&evaluator->literals, conditions->items + scope.first_condition,
               conditions->count - scope.first_condition);
    VEC_PUSH(&evaluator->literals, literal);
    conditions->count = scope.first_condition;
    return all_of_literals(evaluator, first, scope.context);
}

Operand scope_close_undefined(Evaluator *evaluator, Scope scope) {
    warn_of_undefined(evaluator);
    evaluator->context = scope.outer_context;
    evaluator->conditions.count = scope.first_condition;
    return OPERAND_FALSE;
}

bool require(Evaluator *evaluator, Operand condition) {
    if (is_constant(condition)) return is_true(condition);
    if (evaluator->context == CONTEXT_ROOT) {
        return is_true(build_literal(&evaluator->builder, condition, CONTEXT_ROOT));
    }
    VEC_PUSH(&evaluator->conditions, condition);
    return true;
}

bool require_under(Evaluator *evaluator, Operand guard, Operand condition) {
    return require(evaluator,
                   either_holds(evaluator, operand_negate(guard), condition, evaluator->context));
}

Value quietly_undefined(Evaluator *evaluator, Location location) {
    return undefined_at(evaluator, location, "%s", "");
}

Value evaluate_apart(Evaluator *evaluator, const Expr *expr, Context context, Operand *defined) {
    Scope scope = scope_open(evaluator, context_reified(context));
    Value value = evaluate(evaluator, expr);
    *defined = scope_close(evaluator, scope, build_truth(!value_is_undefined(value)));
    if (is_false(*defined) && !value_is_undefined(value)) {
        return quietly_undefined(evaluator, expr->location);
    }
    return value;
}

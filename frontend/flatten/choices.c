#include "frontend/flatten/choices.h"

#include "frontend/flatten/booleans.h"
#include "frontend/flatten/conditions.h"
#include "frontend/flatten/evaluate.h"
#include "frontend/flatten/operands.h"
#include "frontend/flatten/selection.h"

// The branches that may be taken. The last one's condition is true.
typedef struct {
    Operand *conditions;
    Value *values;
    size_t count;
} Branches;

static Branches new_branches(Evaluator *evaluator, size_t capacity) {
    return (Branches){ARENA_ARRAY(&evaluator->arena, Operand, capacity),
                      new_values(evaluator, capacity), 0};
}

// Returns false if the whole expression is undefined.
static bool add_branch(Evaluator *evaluator, Branches *branches, Operand condition,
                       const Expr *expr) {
    Operand defined;
    branches->conditions[branches->count] = condition;
    branches->values[branches->count] =
        evaluate_apart(evaluator, expr, evaluator->context, &defined);
    size_t earlier_count = branches->count++;
    if (is_true(defined)) return true;
    size_t first = evaluator->literals.count;
    VEC_APPEND(&evaluator->literals, branches->conditions, earlier_count);
    VEC_PUSH(&evaluator->literals, operand_negate(condition));
    VEC_PUSH(&evaluator->literals, defined);
    if (require(evaluator, any_of_literals(evaluator, first, evaluator->context))) return true;
    quietly_undefined(evaluator, expr->location);
    return false;
}

static Value choose_branch(Evaluator *evaluator, const Branches *branches, const Expr *expr) {
    for (size_t i = 0; i < branches->count; i++) {
        if (value_is_undefined(branches->values[i])) continue;
        Selector selector = {.option_count = branches->count, .conditions = branches->conditions};
        evaluator->operation = expr;
        return select_value(evaluator, &selector, expr->type, branches->values);
    }
    return value_undefined();
}

static size_t count_branches(const Expr *expr) {
    size_t count = 1;
    for (; expr->kind == EXPR_IF; expr = expr->choice.otherwise) count++;
    return count;
}

NEVER_INLINE static Value evaluate_variable_if(Evaluator *evaluator, const Expr *whole,
                                               Operand condition) {
    Branches branches = new_branches(evaluator, count_branches(whole));
    const Expr *rest = whole;
    while (!is_true(condition)) {
        if (!is_false(condition) &&
            !add_branch(evaluator, &branches, condition, rest->choice.then)) {
            return value_undefined();
        }
        rest = rest->choice.otherwise;
        if (rest->kind != EXPR_IF) break;
        condition = flatten_boolean(evaluator, rest->choice.condition, CONTEXT_MIXED);
    }
    const Expr *last = is_true(condition) ? rest->choice.then : rest;
    if (!add_branch(evaluator, &branches, OPERAND_TRUE, last)) return value_undefined();
    return choose_branch(evaluator, &branches, whole);
}

Value evaluate_if(Evaluator *evaluator, const Expr *expr) {
    Operand condition = flatten_boolean(evaluator, expr->choice.condition, CONTEXT_MIXED);
    if (!is_constant(condition)) return evaluate_variable_if(evaluator, expr, condition);
    return evaluate(evaluator, is_true(condition) ? expr->choice.then : expr->choice.otherwise);
}

Value evaluate_default(Evaluator *evaluator, const Expr *expr) {
    Operand defined;
    Value left = evaluate_apart(evaluator, expr->operation.left, CONTEXT_MIXED, &defined);
    Operand is_usable = both_hold(evaluator, defined, presence_of(evaluator, left), CONTEXT_MIXED);
    if (is_true(is_usable)) return content_of(left);
    if (is_false(is_usable)) return evaluate(evaluator, expr->operation.right);
    Branches branches = new_branches(evaluator, 2);
    branches.conditions[0] = is_usable;
    branches.values[branches.count++] = content_of(left);
    if (!add_branch(evaluator, &branches, OPERAND_TRUE, expr->operation.right)) {
        return value_undefined();
    }
    return choose_branch(evaluator, &branches, expr);
}

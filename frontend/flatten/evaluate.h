// The value of an expression of any type.
#ifndef FRONTEND_FLATTEN_EVALUATE_H
#define FRONTEND_FLATTEN_EVALUATE_H

#include "frontend/flatten/evaluator.h"

// Whether expressions of this type bound the reach of undefinedness. An opt bool does not.
static inline bool type_is_boolean(const Type *type) {
    return type->kind == TYPE_BOOL && !type->is_opt;
}

Value evaluate_compound(Evaluator *evaluator, const Expr *expr);

// A Boolean expression is flattened in a mixed context, and is never undefined.
static ALWAYS_INLINE Value evaluate(Evaluator *evaluator, const Expr *expr) {
    if (expr->kind == EXPR_LOCAL) return evaluator->frame[expr->local.slot];
    if (expr->kind == EXPR_GLOBAL) {
        Value known = evaluator->globals[expr->global->slot];
        if (LIKELY(known.kind > VALUE_UNDEFINED)) return known;
    }
    if (expr->kind == EXPR_INT) return value_int(expr->integer);
    return evaluate_compound(evaluator, expr);
}

// Evaluates the expressions in order into `values`. Returns false at the first undefined one.
static inline bool evaluate_all(Evaluator *evaluator, Expr *const *exprs, size_t count,
                                Value *values) {
    for (size_t i = 0; i < count; i++) {
        values[i] = evaluate(evaluator, exprs[i]);
        if (value_is_undefined(values[i])) return false;
    }
    return true;
}

// Evaluates by the expression's form, without opening a scope for a Boolean one.
Value evaluate_form(Evaluator *evaluator, const Expr *expr);
// Being undefined is an error.
Value evaluate_defined(Evaluator *evaluator, const Expr *expr);

static inline Value *new_values(Evaluator *evaluator, size_t count) {
    return arena_allocate_raw(&evaluator->arena, count * sizeof(Value));
}

#endif

// Boolean expressions, each in its context: see frontend/build/context.h.
#ifndef FRONTEND_FLATTEN_BOOLEANS_H
#define FRONTEND_FLATTEN_BOOLEANS_H

#include "frontend/flatten/evaluator.h"

// In a context that posts, the literal is a constant. If it is the wrong one, it is for the caller
// to say that the model is inconsistent.
Operand flatten_boolean(Evaluator *evaluator, const Expr *expr, Context context);

static inline Operand flatten_negation(Evaluator *evaluator, const Expr *expr, Context context) {
    return operand_negate(flatten_boolean(evaluator, expr, context_negate(context)));
}

// For an expression of type par bool.
static inline bool fixed_truth(Evaluator *evaluator, const Expr *expr) {
    Operand literal = flatten_boolean(evaluator, expr, CONTEXT_MIXED);
    if (UNLIKELY(!is_constant(literal))) {
        raise_error_at(
            evaluator, expr->location, ERROR_FLATTENING,
            "this condition must be fixed, but is defined only for some values of a variable");
    }
    return is_true(literal);
}

// The literal of a Boolean value, posted if the context says so.
Operand flatten_value(Evaluator *evaluator, Value boolean, Context context);

#endif

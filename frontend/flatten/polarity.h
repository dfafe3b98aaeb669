// Booleans that are used as values, but whose truth can only help, or only hinder, the expression
// around them: the terms of a sum that is compared, the items of an array that is accessed, and
// arguments declared promise_ctx_monotone or promise_ctx_antitone.
#ifndef FRONTEND_FLATTEN_POLARITY_H
#define FRONTEND_FLATTEN_POLARITY_H

#include "frontend/flatten/evaluate.h"

Value evaluate_polarised(Evaluator *evaluator, const Expr *expr, Context polarity);

// As `evaluate`. The polarity is a context that posts nothing, and reaches a Boolean, or the
// Booleans of an array literal or comprehension.
static ALWAYS_INLINE Value evaluate_in_polarity(Evaluator *evaluator, const Expr *expr,
                                                Context polarity) {
    if (LIKELY(polarity == CONTEXT_MIXED)) return evaluate(evaluator, expr);
    return evaluate_polarised(evaluator, expr, polarity);
}

#endif

// Integer expressions made of + - * and sum, gathered into one linear sum in a single pass. No
// array is built for the items of a sum.
#ifndef FRONTEND_FLATTEN_SUMS_H
#define FRONTEND_FLATTEN_SUMS_H

#include "frontend/build/linear.h"
#include "frontend/flatten/evaluator.h"

// For a binary operation.
static inline bool is_linear_form(const Expr *expr) {
    Operator op = expr->operation.op;
    return expr->type->kind == TYPE_INT && (op == OP_PLUS || op == OP_MINUS || op == OP_TIMES);
}

// An open sum, and the context of a Boolean whose truth would raise it.
typedef struct {
    Sum sum;
    Context raising;
} Gathering;

// Adds a multiple of the expression to the innermost open sum. Returns false if it is undefined.
bool gather_linear(Evaluator *evaluator, Gathering *gathering, int64_t coefficient,
                   const Expr *expr);
Value evaluate_linear(Evaluator *evaluator, const Expr *expr);
// A call of `sum`, on integers or floats.
Value evaluate_sum(Evaluator *evaluator, const Expr *expr);

#endif

#include "frontend/flatten/polarity.h"

#include "frontend/flatten/booleans.h"
#include "frontend/flatten/collections.h"
#include "frontend/flatten/operands.h"

// Whether it may hold a let or a call, which may have variables with no definition. Plain logic is
// reified fully even where half would do, so that the solver can branch on it either way.
static bool needs_polarity(const Expr *expr) {
    switch (expr->kind) {
    case EXPR_UNARY: return needs_polarity(expr->operation.right);
    case EXPR_BINARY:
        return expr->operation.op <= OP_AND &&
               (needs_polarity(expr->operation.right) || needs_polarity(expr->operation.left));
    default: return expr->kind == EXPR_CALL || expr->kind == EXPR_LET;
    }
}

Value evaluate_polarised(Evaluator *evaluator, const Expr *expr, Context polarity) {
    const Type *type = expr->type;
    if (type_is_boolean(type) && needs_polarity(expr)) {
        return value_of_literal(flatten_boolean(evaluator, expr, polarity));
    }
    if (type->kind == TYPE_ARRAY && type_is_boolean(type->element)) {
        if (expr->kind == EXPR_ARRAY) return evaluate_array_literal(evaluator, expr, polarity);
        if (expr->kind == EXPR_COMPREHENSION)
            return evaluate_comprehension(evaluator, expr, polarity);
    }
    return evaluate(evaluator, expr);
}

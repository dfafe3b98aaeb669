#include "frontend/flatten/evaluate.h"

#include "frontend/flatten/access.h"
#include "frontend/flatten/annotations.h"
#include "frontend/flatten/arithmetic.h"
#include "frontend/flatten/booleans.h"
#include "frontend/flatten/calls.h"
#include "frontend/flatten/choices.h"
#include "frontend/flatten/coercions.h"
#include "frontend/flatten/collections.h"
#include "frontend/flatten/declarations.h"
#include "frontend/flatten/domains.h"
#include "frontend/flatten/float_values.h"
#include "frontend/flatten/operands.h"
#include "frontend/flatten/set_operations.h"
#include "frontend/flatten/sums.h"

static Value combine(Evaluator *evaluator, const Expr *expr, Value left, Value right) {
    Operator op = expr->operation.op;
    switch (op) {
    case OP_RANGE: return set_of_range(evaluator, left, right);
    case OP_CONCATENATE: return concatenate(evaluator, left, right);
    case OP_UNION:
    case OP_INTERSECT:
    case OP_DIFF:
    case OP_SYMDIFF: return set_operation(evaluator, op, left, right);
    default:
        if (expr->type->kind == TYPE_FLOAT) return float_operation(evaluator, op, left, right);
        return integer_operation(evaluator, op, left, right);
    }
}

NEVER_INLINE static Value evaluate_binary(Evaluator *evaluator, const Expr *expr) {
    Operator op = expr->operation.op;
    if (op == OP_DEFAULT) return evaluate_default(evaluator, expr);
    if (expr->type->is_var && is_linear_form(expr)) return evaluate_linear(evaluator, expr);
    check_stack(evaluator, &expr->location);
    Value left = evaluate(evaluator, expr->operation.left);
    if (value_is_undefined(left)) return left;
    Value right = evaluate(evaluator, expr->operation.right);
    if (value_is_undefined(right)) return right;
    evaluator->operation = expr;
    if (left.kind == VALUE_INT && right.kind == VALUE_INT && op != OP_RANGE) {
        return fixed_integer_operation(evaluator, op, left.integer, right.integer);
    }
    return combine(evaluator, expr, left, right);
}

NEVER_INLINE static Value evaluate_negation(Evaluator *evaluator, const Expr *expr) {
    Value value = evaluate(evaluator, expr->operation.right);
    if (value_is_undefined(value)) return value;
    evaluator->operation = expr;
    if (expr->type->kind == TYPE_FLOAT) {
        return float_operation(evaluator, OP_TIMES, value_float(-1), value);
    }
    return integer_operation(evaluator, OP_MINUS, value_int(0), value);
}

NEVER_INLINE static Value evaluate_coercion(Evaluator *evaluator, const Expr *expr) {
    Value value = evaluate(evaluator, expr->operand);
    evaluator->operation = expr;
    return coerce_value(evaluator, value, expr->operand->type, expr->type);
}

NEVER_INLINE static Value evaluate_let(Evaluator *evaluator, const Expr *expr) {
    if (!bind_let_items(evaluator, expr)) return value_undefined();
    return evaluate(evaluator, expr->let.body);
}

static Value infinity_of(const Type *type) {
    return type->kind == TYPE_FLOAT ? value_float(INFINITY) : value_int(INTEGER_INFINITY);
}

Value evaluate_form(Evaluator *evaluator, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_BOOL: return value_bool(expr->boolean);
    case EXPR_INT: return value_int(expr->integer);
    case EXPR_FLOAT: return value_of_float_literal(evaluator, expr);
    case EXPR_STRING: return value_string(expr->string.bytes, expr->string.length);
    case EXPR_INFINITY: return infinity_of(expr->type);
    case EXPR_ABSENT: return (Value){.kind = VALUE_ABSENT, .integer = expr->boolean};
    case EXPR_ANONYMOUS: return new_anonymous_variable(evaluator, expr);
    case EXPR_GLOBAL: return global_value(evaluator, expr->global);
    case EXPR_LOCAL: return evaluator->frame[expr->local.slot];
    case EXPR_SET: return evaluate_set_literal(evaluator, expr);
    case EXPR_TUPLE: return evaluate_tuple_literal(evaluator, expr);
    case EXPR_ARRAY: return evaluate_array_literal(evaluator, expr, CONTEXT_MIXED);
    case EXPR_COMPREHENSION: return evaluate_comprehension(evaluator, expr, CONTEXT_MIXED);
    case EXPR_ACCESS: return evaluate_access(evaluator, expr);
    case EXPR_SLICE: return evaluate_slice(evaluator, expr);
    case EXPR_FIELD: return evaluate_field(evaluator, expr);
    case EXPR_UNARY: return evaluate_negation(evaluator, expr);
    case EXPR_BINARY: return evaluate_binary(evaluator, expr);
    case EXPR_CALL: return evaluate_call(evaluator, expr);
    case EXPR_IF: return evaluate_if(evaluator, expr);
    case EXPR_LET: return evaluate_let(evaluator, expr);
    case EXPR_ANNOTATED: return evaluate_annotated(evaluator, expr);
    default: return evaluate_coercion(evaluator, expr);
    }
}

NEVER_INLINE static Value evaluate_boolean(Evaluator *evaluator, const Expr *expr) {
    return value_of_literal(flatten_boolean(evaluator, expr, CONTEXT_MIXED));
}

Value evaluate_compound(Evaluator *evaluator, const Expr *expr) {
    if (type_is_boolean(expr->type)) return evaluate_boolean(evaluator, expr);
    return evaluate_form(evaluator, expr);
}

Value evaluate_defined(Evaluator *evaluator, const Expr *expr) {
    Value value = evaluate(evaluator, expr);
    if (value_is_undefined(value)) fail_as_undefined(evaluator);
    return value;
}

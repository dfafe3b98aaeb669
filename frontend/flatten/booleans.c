#include "frontend/flatten/booleans.h"

#include "frontend/build/logic.h"
#include "frontend/flatten/access.h"
#include "frontend/flatten/annotations.h"
#include "frontend/flatten/calls.h"
#include "frontend/flatten/comparisons.h"
#include "frontend/flatten/conditions.h"
#include "frontend/flatten/declarations.h"
#include "frontend/flatten/evaluate.h"
#include "frontend/flatten/junctions.h"
#include "frontend/flatten/operands.h"
#include "frontend/flatten/set_operations.h"
#include "frontend/flatten/sums.h"

Operand flatten_value(Evaluator *evaluator, Value boolean, Context context) {
    Operand literal = literal_of(evaluator, boolean);
    if (is_constant(literal) || !context_is_posted(context)) return literal;
    return build_literal(&evaluator->builder, literal, context);
}

// For a form that gains nothing from knowing its context.
NEVER_INLINE static Operand flatten_by_value(Evaluator *evaluator, const Expr *expr,
                                             Context context) {
    Scope scope = scope_open(evaluator, context);
    Value value = evaluate_form(evaluator, expr);
    if (value_is_undefined(value)) return scope_close_undefined(evaluator, scope);
    return scope_close(evaluator, scope,
                       flatten_value(evaluator, value, scope_context(evaluator, scope)));
}

// Relations ---------------------------------------------------------------------------------------

static Relation relation_of(Operator op) {
    switch (op) {
    case OP_LESS: return RELATION_LT;
    case OP_LESS_EQUAL: return RELATION_LE;
    case OP_GREATER: return RELATION_GT;
    case OP_GREATER_EQUAL: return RELATION_GE;
    case OP_NOT_EQUAL: return RELATION_NE;
    default: return RELATION_EQ;
    }
}

// The library relies on comparing arrays item by item, but in a model that is a mistake.
static void check_index_sets(Evaluator *evaluator, const Array *left, const Array *right) {
    if (is_in_library(evaluator) || arrays_have_same_shape(left, right)) return;
    raise_error(evaluator, ERROR_ASSERTION,
                "index set mismatch: arrays can only be equal if their index sets are");
}

static Operand relation_literal(Evaluator *evaluator, const Expr *expr, Value left, Value right,
                                Context context) {
    Operator op = expr->operation.op;
    bool is_par = !expr->type->is_var && value_is_fixed(left) && value_is_fixed(right);
    if (op == OP_SUBSET) return set_is_subset(evaluator, left, right, context);
    if (op == OP_SUPERSET) return set_is_subset(evaluator, right, left, context);
    if (op == OP_IN) {
        return is_par ? set_contains_parameter(evaluator, right, left)
                      : set_contains(evaluator, right, left, context);
    }
    return is_par ? compare_parameters(left, relation_of(op), right)
                  : compare_values(evaluator, left, relation_of(op), right, context);
}

static Operand relate(Evaluator *evaluator, const Expr *expr, Value left, Value right,
                      Context context) {
    Operator op = expr->operation.op;
    evaluator->operation = expr;
    if (left.kind == VALUE_ARRAY && (op == OP_EQUAL || op == OP_NOT_EQUAL)) {
        check_index_sets(evaluator, left.array, right.array);
    }
    Operand literal = relation_literal(evaluator, expr, left, right, context);
    check_builder(evaluator, &expr->location);
    return literal;
}

NEVER_INLINE static Operand flatten_relation(Evaluator *evaluator, const Expr *expr,
                                             Context context) {
    Scope scope = scope_open(evaluator, context);
    Value left = evaluate(evaluator, expr->operation.left);
    if (value_is_undefined(left)) return scope_close_undefined(evaluator, scope);
    Value right = evaluate(evaluator, expr->operation.right);
    if (value_is_undefined(right)) return scope_close_undefined(evaluator, scope);
    Operand literal;
    if (left.kind == VALUE_INT && right.kind == VALUE_INT) {
        int order = (left.integer > right.integer) - (left.integer < right.integer);
        literal = build_truth(order_satisfies(relation_of(expr->operation.op), order));
    } else {
        literal = relate(evaluator, expr, left, right, scope_context(evaluator, scope));
    }
    return scope_close(evaluator, scope, literal);
}

// The context of a Boolean whose truth raises the left side of the relation.
static Context raising_context(Relation relation, Context context) {
    if (relation == RELATION_EQ || relation == RELATION_NE) return CONTEXT_MIXED;
    bool wants_more = relation == RELATION_GE || relation == RELATION_GT;
    return context_reified(wants_more ? context : context_negate(context));
}

NEVER_INLINE static Operand flatten_linear_relation(Evaluator *evaluator, const Expr *expr,
                                                    Context context) {
    Relation relation = relation_of(expr->operation.op);
    Scope scope = scope_open(evaluator, context);
    Gathering difference = {sum_begin(&evaluator->builder), raising_context(relation, context)};
    if (!gather_linear(evaluator, &difference, 1, expr->operation.left) ||
        !gather_linear(evaluator, &difference, -1, expr->operation.right)) {
        sum_discard(&evaluator->builder, &difference.sum);
        return scope_close_undefined(evaluator, scope);
    }
    Operand literal =
        compare_sum(evaluator, &difference.sum, relation, scope_context(evaluator, scope));
    check_builder(evaluator, &expr->location);
    return scope_close(evaluator, scope, literal);
}

// Once one side is known to be fixed, the other has a context of its own.
NEVER_INLINE static Operand flatten_equivalence(Evaluator *evaluator, const Expr *expr,
                                                Context context) {
    const Expr *left = expr->operation.left;
    const Expr *right = expr->operation.right;
    bool starts_at_right = left->type->is_var && !right->type->is_var;
    check_stack(evaluator, &expr->location);
    Operand first = flatten_boolean(evaluator, starts_at_right ? right : left, CONTEXT_MIXED);
    if (expr->operation.op == OP_XOR || expr->operation.op == OP_NOT_EQUAL) {
        first = operand_negate(first);
    }
    const Expr *other = starts_at_right ? left : right;
    if (is_true(first)) return flatten_boolean(evaluator, other, context);
    if (is_false(first)) return flatten_negation(evaluator, other, context);
    Operand second = flatten_boolean(evaluator, other, CONTEXT_MIXED);
    return build_equivalent(&evaluator->builder, first, second, context);
}

static bool is_plain_integer(const Type *type) {
    return type->kind == TYPE_INT && !type->is_opt;
}

static Operand flatten_comparison(Evaluator *evaluator, const Expr *expr, Context context) {
    const Type *left = expr->operation.left->type;
    const Type *right = expr->operation.right->type;
    if (!expr->type->is_var) return flatten_relation(evaluator, expr, context);
    if (is_plain_integer(left) && is_plain_integer(right)) {
        return flatten_linear_relation(evaluator, expr, context);
    }
    bool is_equality = expr->operation.op == OP_EQUAL || expr->operation.op == OP_NOT_EQUAL;
    if (is_equality && type_is_boolean(left) && type_is_boolean(right)) {
        return flatten_equivalence(evaluator, expr, context);
    }
    return flatten_relation(evaluator, expr, context);
}

static Operand flatten_binary(Evaluator *evaluator, const Expr *expr, Context context) {
    switch (expr->operation.op) {
    case OP_AND: return flatten_conjunction(evaluator, expr, context);
    case OP_OR:
    case OP_IMPLIES:
    case OP_IMPLIED_BY: return flatten_disjunction(evaluator, expr, context);
    case OP_EQUIVALENT:
    case OP_XOR: return flatten_equivalence(evaluator, expr, context);
    case OP_IN:
    case OP_SUBSET:
    case OP_SUPERSET: return flatten_relation(evaluator, expr, context);
    case OP_DEFAULT: return flatten_by_value(evaluator, expr, context);
    default: return flatten_comparison(evaluator, expr, context);
    }
}

// Other forms -------------------------------------------------------------------------------------

NEVER_INLINE static Operand flatten_if(Evaluator *evaluator, const Expr *expr, Context context) {
    if (is_implication_in_disguise(expr)) return flatten_disjunction(evaluator, expr, context);
    Operand condition = flatten_boolean(evaluator, expr->choice.condition, CONTEXT_MIXED);
    if (is_true(condition)) return flatten_boolean(evaluator, expr->choice.then, context);
    if (is_false(condition)) return flatten_boolean(evaluator, expr->choice.otherwise, context);
    Operand then = flatten_boolean(evaluator, expr->choice.then, context_reified(context));
    Operand otherwise =
        flatten_boolean(evaluator, expr->choice.otherwise, context_reified(context));
    return build_boolean_if(&evaluator->builder, condition, then, otherwise, context);
}

NEVER_INLINE static Operand flatten_let(Evaluator *evaluator, const Expr *expr, Context context) {
    Scope scope = scope_open(evaluator, context);
    if (!bind_let_items(evaluator, expr)) return scope_close_undefined(evaluator, scope);
    Operand body = flatten_boolean(evaluator, expr->let.body, scope_context(evaluator, scope));
    return scope_close(evaluator, scope, body);
}

Operand flatten_boolean(Evaluator *evaluator, const Expr *expr, Context context) {
    switch (expr->kind) {
    case EXPR_BOOL: return build_truth(expr->boolean);
    case EXPR_LOCAL: return flatten_value(evaluator, evaluator->frame[expr->local.slot], context);
    case EXPR_UNARY: return flatten_negation(evaluator, expr->operation.right, context);
    case EXPR_BINARY: return flatten_binary(evaluator, expr, context);
    case EXPR_ACCESS: return flatten_boolean_access(evaluator, expr, context);
    case EXPR_CALL: return flatten_call(evaluator, expr, context);
    case EXPR_IF: return flatten_if(evaluator, expr, context);
    case EXPR_LET: return flatten_let(evaluator, expr, context);
    case EXPR_ANNOTATED: return flatten_annotated(evaluator, expr, context);
    default: return flatten_by_value(evaluator, expr, context);
    }
}

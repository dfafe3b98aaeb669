// Makes coercions explicit. They are pushed into literals and comprehensions, so that data is
// converted once, and so that `_`, `<>` and `[]` learn their types.
#include "frontend/types/nodes.h"

static Expr *coerce_number(const Scope *scope, const Expr *literal, const Type *type) {
    int64_t value = literal->kind == EXPR_BOOL ? literal->boolean : literal->integer;
    if (type->kind == TYPE_INT) return make_int(scope, literal->location, value);
    Expr *real = make_float(scope, literal->location, (double)value);
    real->type = type;
    note_type_in_use(scope, type);
    return real;
}

static void coerce_each(const Scope *scope, Expr **items, uint32_t count, const Type *type) {
    for (uint32_t i = 0; i < count; i++) items[i] = coerce(scope, items[i], type);
}

static bool push_into_array(const Scope *scope, Expr *expr, const Type *type) {
    ArrayLiteral *array = expr->array;
    if (array->integers || type->count > AST_MOST_LITERAL_DIMENSIONS) return false;
    coerce_each(scope, array->items, array->count, type->element);
    return true;
}

// A Boolean absorbs the undefinedness inside it, so its coercion must stay outside. Only a type
// that is still unknown is pushed into the branches of an `if` or the body of a `let`.
static bool push_into_branches(const Scope *scope, Expr *expr, const Type *type) {
    if (!expr->type->has_bottom) return false;
    if (expr->kind == EXPR_LET) {
        expr->let.body = coerce(scope, expr->let.body, type);
    } else {
        expr->choice.then = coerce(scope, expr->choice.then, type);
        expr->choice.otherwise = coerce(scope, expr->choice.otherwise, type);
    }
    return true;
}

// Coerces the parts of the expression, if it has a form that allows that.
static bool push_inside(const Scope *scope, Expr *expr, const Type *type) {
    bool keeps_kind = expr->type->kind == type->kind;
    switch (expr->kind) {
    case EXPR_INFINITY:
    case EXPR_ABSENT:
    case EXPR_ANONYMOUS: return true;
    case EXPR_UNARY:
        if (expr->operation.right->kind != EXPR_INFINITY) return false;
        expr->operation.right->type = type;
        return true;
    case EXPR_SET:
        if (keeps_kind) coerce_each(scope, expr->list.items, expr->list.count, type->element);
        return keeps_kind;
    case EXPR_TUPLE:
        for (uint32_t i = 0; i < expr->list.count; i++) {
            expr->list.items[i] = coerce(scope, expr->list.items[i], type->parts[i]);
        }
        return true;
    case EXPR_ARRAY: return push_into_array(scope, expr, type);
    case EXPR_COMPREHENSION:
        if (!keeps_kind || expr->type->count != type->count) return false;
        expr->comprehension->body = coerce(scope, expr->comprehension->body, type->element);
        return true;
    case EXPR_IF:
    case EXPR_LET: return push_into_branches(scope, expr, type);
    default: return false;
    }
}

Expr *coerce(const Scope *scope, Expr *expr, const Type *type) {
    if (!coercion_changes_value(expr->type, type)) return expr;
    type = coerced_type(scope->types, expr->type, type);
    if (expr->kind == EXPR_INT || expr->kind == EXPR_BOOL) return coerce_number(scope, expr, type);
    if (push_inside(scope, expr, type)) {
        expr->type = type;
        note_type_in_use(scope, type);
        return expr;
    }
    Expr *coercion = make_node(scope, EXPR_COERCE, expr->location, type);
    coercion->operand = expr;
    return coercion;
}

Expr *coerce_or_fail(const Scope *scope, Expr *expr, const Type *type, const char *role) {
    if (coercion_cost(expr->type, type, scope->is_lenient) == COST_IMPOSSIBLE) {
        FAIL(scope, expr->location, "%s must be '%s', but is '%s'", role, type_words(scope, type),
             type_words(scope, expr->type));
    }
    return coerce(scope, expr, type);
}

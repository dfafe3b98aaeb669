// Operators. Those that the flattener evaluates itself are typed here; the rest, and a model's own
// overloads where they fit better, are calls of the function that has the operator's spelling.
#include <string.h>

#include "frontend/types/expressions.h"
#include "frontend/types/functions.h"
#include "frontend/types/presence.h"

// How a native operator takes its operands. It has no result where it does not apply.
typedef struct {
    const Type *left, *right, *result;
} Signature;

#define OPERATOR_SPELLING(constant, spelling) spelling,
static const char *const SPELLINGS[] = {OPERATORS(OPERATOR_SPELLING)};

Operator operator_spelled(const char *spelling) {
    for (Operator op = 0; op < OPERATOR_TOTAL; op++) {
        if (SPELLINGS[op][0] == spelling[0] && strcmp(SPELLINGS[op], spelling) == 0) return op;
    }
    return OPERATOR_TOTAL;
}

static Signature closed_over(const Type *operand) {
    return (Signature){operand, operand, operand};
}

static Signature test_of(TypeTable *types, const Type *left, const Type *right) {
    bool is_var = left->has_var || right->has_var;
    return (Signature){left, right, type_with_var(types, types->boolean, is_var)};
}

static Signature on_scalars(TypeTable *types, const Type *common, const Type *scalar) {
    if (common->is_opt || common->kind > scalar->kind) return (Signature){0};
    return closed_over(type_with_var(types, scalar, common->is_var));
}

static Signature membership(TypeTable *types, const Type *member, const Type *set) {
    if (set->kind != TYPE_SET || set->is_opt || member->is_opt) return (Signature){0};
    const Type *common = common_type(types, member, set->element);
    if (!common || (set->is_var && common->kind != TYPE_INT)) return (Signature){0};
    if (common->kind > TYPE_FLOAT) return (Signature){0};
    return test_of(types, common, type_with_element(types, set, type_par(types, common)));
}

static Signature concatenation(TypeTable *types, const Type *left, const Type *right) {
    if (left == types->string && right == types->string) return closed_over(left);
    left = type_as_array(types, left);
    right = type_as_array(types, right);
    bool are_lists = left->kind == TYPE_ARRAY && right->kind == TYPE_ARRAY && left->count == 1 &&
                     right->count == 1;
    const Type *element = are_lists ? common_type(types, left->element, right->element) : NULL;
    return closed_over(element ? type_array_of(types, 1, &types->integer, element) : NULL);
}

static Signature fallback(TypeTable *types, const Type *left, const Type *right) {
    const Type *result = common_type(types, type_with_opt(types, left, false), right);
    if (!result) return (Signature){0};
    return (Signature){type_with_opt(types, result, left->is_opt), result, result};
}

static Signature on_common_type(TypeTable *types, Operator op, const Type *common) {
    bool is_set = common->kind == TYPE_SET && !common->is_opt;
    switch (op) {
    case OP_EQUIVALENT:
    case OP_IMPLIES:
    case OP_IMPLIED_BY:
    case OP_OR:
    case OP_XOR:
    case OP_AND:
    case OP_NOT: return on_scalars(types, common, types->boolean);
    case OP_EQUAL:
    case OP_NOT_EQUAL: return test_of(types, common, common);
    case OP_LESS:
    case OP_LESS_EQUAL:
    case OP_GREATER:
    case OP_GREATER_EQUAL: return common->has_opt ? (Signature){0} : test_of(types, common, common);
    case OP_SUBSET:
    case OP_SUPERSET: return is_set ? test_of(types, common, common) : (Signature){0};
    case OP_UNION:
    case OP_DIFF:
    case OP_SYMDIFF:
    case OP_INTERSECT: return closed_over(is_set ? common : NULL);
    case OP_PLUS:
    case OP_MINUS:
    case OP_TIMES:
    case OP_POWER:
        return on_scalars(types, common, common->kind == TYPE_FLOAT ? types->real : types->integer);
    case OP_DIV:
    case OP_MOD: return on_scalars(types, common, types->integer);
    case OP_DIVIDE: return on_scalars(types, common, types->real);
    default: return (Signature){0};
    }
}

static Signature native_signature(TypeTable *types, Operator op, const Type *left,
                                  const Type *right) {
    if (op == OP_IN) return membership(types, left, right);
    if (op == OP_CONCATENATE) return concatenation(types, left, right);
    if (op == OP_DEFAULT) return fallback(types, left, right);
    const Type *common = common_type(types, left, right);
    return common ? on_common_type(types, op, common) : (Signature){0};
}

static void require_matching_enums(const Scope *scope, Location location, Operator op,
                                   const Type *left, const Type *right) {
    bool is_arithmetic = op >= OP_PLUS && op != OP_CONCATENATE && op != OP_DEFAULT;
    if (is_arithmetic || scope->is_lenient) return;
    if (!enums_clash(left, op == OP_IN && right->element ? right->element : right)) return;
    FAIL(scope, location, "'%s' cannot mix different enums: '%s' and '%s'", SPELLINGS[op],
         type_words(scope, left), type_words(scope, right));
}

static Expr *apply_unary(const Scope *scope, Location location, Operator op, Expr *operand,
                         const Type *type) {
    if (op == OP_PLUS) return retyped(scope, operand, type);
    if (op == OP_MINUS && operand->kind == EXPR_INT && operand->integer != INT64_MIN) {
        return make_int(scope, location, -operand->integer);
    }
    Expr *expr = make_node(scope, EXPR_UNARY, location, type);
    expr->operation.op = op;
    expr->operation.right = operand;
    return expr;
}

// A model's own overload, if it fits at least as well as the native operator does.
static Expr *try_own_overload(const Scope *scope, Call call, Signature native) {
    if (scope->is_library || !symbol_named(scope->checker, call.name)->own_functions) return NULL;
    call.is_own_only = true;
    uint32_t native_cost = COST_IMPOSSIBLE;
    if (native.result) {
        const Type *last = call.arguments.items[call.arguments.count - 1]->type;
        native_cost = coercion_cost(last, native.right, true);
        if (call.arguments.count == 2) {
            native_cost += coercion_cost(call.arguments.items[0]->type, native.left, true);
        }
    }
    return best_match(scope, &call).cost <= native_cost ? try_call(scope, &call) : NULL;
}

static Expr *apply_as_call(const Scope *scope, const Call *call) {
    Expr *expr = try_call(scope, call);
    if (expr) return expr;
    Expr *const *operands = call->arguments.items;
    if (call->arguments.count == 1) {
        FAIL(scope, call->location, "'%s' does not apply to '%s'", call->name,
             type_words(scope, operands[0]->type));
    }
    FAIL(scope, call->location, "'%s' does not apply to '%s' and '%s'", call->name,
         type_words(scope, operands[0]->type), type_words(scope, operands[1]->type));
}

// A float is in a set of ints only if it equals one of them, so 1..3 must not become 1.0..3.0.
static Expr *as_container_of(const Scope *scope, const Type *member, Expr *container) {
    const Type *type = container->type;
    bool is_discrete =
        member->kind == TYPE_FLOAT && type->kind == TYPE_SET && type->element->kind == TYPE_INT;
    return is_discrete ? coerce(scope, container, type_as_array(scope->types, type)) : container;
}

static bool is_variable_range(const Expr *expr) {
    return expr->kind == EXPR_CALL && expr->call.function->library_file &&
           strcmp(expr->call.function->name, "..") == 0;
}

// Two comparisons need no set variable, which would have a literal for each possible member.
static Expr *test_between(const Scope *scope, Location location, Expr *member, const Expr *range) {
    Expr *arguments[] = {member, range->call.arguments.items[0], range->call.arguments.items[1]};
    return call_library(scope, location, "lazuli_between", COUNT_OF(arguments), arguments);
}

Expr *apply_operator(const Scope *scope, Location location, Operator op, Expr *left, Expr *right) {
    Expr *operands[] = {left, right};
    Call call = {.name = SPELLINGS[op], .location = location};
    call.arguments = left ? (ExprList){operands, 2} : (ExprList){operands + 1, 1};
    const Type *left_type = left ? left->type : right->type;
    if (op == OP_IN) operands[1] = right = as_container_of(scope, left_type, right);
    Signature native = native_signature(scope->types, op, left_type, right->type);
    Expr *own = try_own_overload(scope, call, native);
    if (own) return own;
    if (left && op == OP_CONCATENATE && type_is_structure(left_type) &&
        left_type->kind == right->type->kind) {
        return merge_structures(scope, location, left, right);
    }
    require_matching_enums(scope, location, op, left_type, right->type);
    if (is_range_operator(op)) return make_range(scope, location, op, left, right);
    if (left && op == OP_IN && left_type->kind <= TYPE_INT && is_variable_range(right))
        return test_between(scope, location, left, right);
    if (!native.result) return apply_as_call(scope, &call);
    right = coerce(scope, right, native.right);
    if (!left) return apply_unary(scope, location, op, right, native.result);
    Expr *expr = make_binary(scope, op, coerce(scope, left, native.left), right, native.result);
    expr->location = location;
    return expr;
}

static const Scope *scope_of_right_operand(const Scope *scope, const Ast *ast) {
    Operator op = ast->operation.op;
    if (op != OP_AND && op != OP_OR && op != OP_IMPLIES) return scope;
    return guarded_scope(scope, ast->operation.left, op != OP_OR);
}

Expr *check_operation(const Scope *scope, const Ast *ast) {
    Operator op = ast->operation.op;
    Expr *left = ast->operation.left ? check_expression(scope, ast->operation.left) : NULL;
    Expr *right = ast->operation.right
                      ? check_expression(scope_of_right_operand(scope, ast), ast->operation.right)
                      : NULL;
    if (!left && !right) FAIL(scope, ast->location, "a range needs a bound, except in a slice");
    bool is_open_range = !right || (!left && ast->kind == AST_BINARY);
    if (is_open_range) return make_range(scope, ast->location, op, left, right);
    return apply_operator(scope, ast->location, op, left, right);
}

// The dispatch over all forms of expression, and the rules for names, `if` and `let`.
#include "frontend/types/expressions.h"

#include "frontend/types/declarations.h"
#include "frontend/types/functions.h"
#include "frontend/types/items.h"
#include "frontend/types/presence.h"

static Expr *check_name(const Scope *scope, const Ast *ast) {
    Local *local = find_local(scope, ast->name);
    if (local) return make_local(scope, ast->location, local);
    Global *global = find_global(scope, ast->name);
    if (!global) global = objective_as_global(scope->checker, ast->name);
    if (global) return refer_to_global(scope, ast->location, global);
    Expr *atom = try_call(scope, &(Call){.name = ast->name, .location = ast->location});
    if (!atom) fail_unknown_name(scope, ast->location, "identifier", ast->name);
    return atom;
}

const Type *selected_type(const Scope *scope, Location location, const Type *type,
                          const char *selector) {
    const Type *selected = type_contains_array(type) ? NULL : type_var(scope->types, type);
    if (selected) return selected;
    FAIL(scope, location, "%s cannot select a value of type '%s'", selector,
         type_words(scope, type));
}

Expr *make_if(const Scope *scope, Location location, Expr *condition, Expr *then, Expr *otherwise) {
    const Type *type = common_type(scope->types, then->type, otherwise->type);
    if (!type) {
        FAIL(scope, location, "the branches of this 'if' have different types: '%s' and '%s'",
             type_words(scope, then->type), type_words(scope, otherwise->type));
    }
    if (condition->type->is_var) {
        bool is_array = type->kind == TYPE_ARRAY;
        const Type *item = is_array ? type->element : type;
        item = selected_type(scope, location, item, "a var condition");
        type = is_array ? type_with_element(scope->types, type, item) : item;
    }
    Expr *expr = make_node(scope, EXPR_IF, location, type);
    expr->choice.condition = condition;
    expr->choice.then = coerce(scope, then, type);
    expr->choice.otherwise = coerce(scope, otherwise, type);
    return expr;
}

static Expr *implicit_else(const Scope *scope, Location location, const Type *type) {
    switch (type->kind) {
    case TYPE_BOOL: return make_bool(scope, location, true);
    case TYPE_STRING: return make_string(scope, location, "", 0);
    case TYPE_ANN: return call_library(scope, location, "empty_annotation", 0, NULL);
    case TYPE_ARRAY: return make_array(scope, location, make_list(scope, 0), scope->types->bottom);
    default:
        FAIL(scope, location,
             "an 'if' without 'else' must be a bool, a string, an annotation or an array, but "
             "this is '%s'",
             type_words(scope, type));
    }
}

static Expr *check_if(const Scope *scope, const Ast *ast) {
    Expr *condition = check_condition(scope, ast->choice.condition, "the condition");
    Expr *then =
        check_expression(guarded_scope(scope, ast->choice.condition, true), ast->choice.then);
    const Scope *unless = guarded_scope(scope, ast->choice.condition, false);
    Expr *otherwise = ast->choice.otherwise ? check_expression(unless, ast->choice.otherwise)
                                            : implicit_else(scope, ast->location, then->type);
    return make_if(scope, ast->location, condition, then, otherwise);
}

static void require_new_name(const Scope *inner, const Scope *outer, const AstDeclaration *source) {
    const Local *earlier = find_local(inner, source->name);
    if (earlier && earlier != find_local(outer, source->name)) {
        FAIL(inner, source->location, "'%s' is already defined in this 'let'", source->name);
    }
}

static Expr *check_let(const Scope *scope, const Ast *ast) {
    Scope inner = *scope;
    LetItem *items = SCOPE_ARRAY(scope, LetItem, ast->let.count);
    bool involves_var = false;
    for (uint32_t i = 0; i < ast->let.count; i++) {
        const AstLetItem *item = &ast->let.items[i];
        if (item->constraint) {
            items[i].constraint = check_condition(&inner, item->constraint, "a constraint");
            involves_var |= items[i].constraint->type->is_var;
        } else {
            require_new_name(&inner, scope, item->declaration);
            Declaration *local = check_local_declaration(&inner, item->declaration);
            involves_var |= local->type->has_var;
            items[i].declaration = local;
        }
    }
    Expr *body = check_expression(&inner, ast->let.body);
    // Whether the items hold is part of a Boolean's value.
    bool gains_var = involves_var && body->type->kind == TYPE_BOOL;
    const Type *type = gains_var ? type_with_var(scope->types, body->type, true) : body->type;
    Expr *expr = make_node(scope, EXPR_LET, ast->location, type);
    expr->let.items = items;
    expr->let.count = ast->let.count;
    expr->let.body = body;
    return expr;
}

// Output comes after the search, so there nothing could give it a value.
static Expr *check_anonymous(const Scope *scope, Location location) {
    TypeTable *types = scope->types;
    if (!scope->is_output)
        return make_node(scope, EXPR_ANONYMOUS, location, type_var(types, types->bottom));
    Expr *blank = make_absent(scope, location, types->bottom);
    blank->boolean = true;
    return blank;
}

Expr *check_expression(const Scope *scope, const Ast *ast) {
    require_stack(scope, ast->location);
    TypeTable *types = scope->types;
    Location location = ast->location;
    switch (ast->kind) {
    case AST_BOOL: return make_bool(scope, location, ast->boolean);
    case AST_INT: return make_int(scope, location, ast->integer);
    case AST_FLOAT: return make_float(scope, ast->location, ast->real);
    case AST_STRING: return make_string(scope, location, ast->string.bytes, ast->string.length);
    case AST_INFINITY: return make_node(scope, EXPR_INFINITY, location, types->integer);
    case AST_ABSENT: return make_absent(scope, location, types->bottom);
    case AST_ANONYMOUS: return check_anonymous(scope, location);
    case AST_NAME: return check_name(scope, ast);
    case AST_SET: return check_set(scope, ast);
    case AST_TUPLE:
        return make_structure(scope, location, check_expressions(scope, ast->list), NULL);
    case AST_RECORD: return check_record(scope, ast);
    case AST_ARRAY: return check_array(scope, ast);
    case AST_COMPREHENSION: return check_comprehension(scope, ast, FOLD_NONE);
    case AST_ACCESS: return check_access(scope, ast);
    case AST_FIELD: return check_field(scope, ast);
    case AST_UNARY:
    case AST_BINARY: return check_operation(scope, ast);
    case AST_CALL: return check_call(scope, ast);
    case AST_IF: return check_if(scope, ast);
    case AST_LET: return check_let(scope, ast);
    case AST_ANNOTATED: return check_annotated(scope, ast);
    case AST_JSON: break;
    }
    FAIL(scope, location, "JSON data can be given only to a parameter whose type is declared");
}

ExprList check_expressions(const Scope *scope, AstList list) {
    ExprList checked = make_list(scope, list.count);
    for (uint32_t i = 0; i < list.count; i++) {
        checked.items[i] = check_expression(scope, list.items[i]);
    }
    return checked;
}

Expr *coerce_to_condition(const Scope *scope, Expr *expr, const char *role) {
    const Type *truth = type_with_var(scope->types, scope->types->boolean, true);
    return coerce_or_fail(scope, expr, truth, role);
}

Expr *check_condition(const Scope *scope, const Ast *ast, const char *role) {
    return coerce_to_condition(scope, check_expression(scope, ast), role);
}

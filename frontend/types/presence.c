#include "frontend/types/presence.h"

#include <string.h>

#include "frontend/types/functions.h"

struct Guard {
    const Ast *condition;
    bool truth;
    Local *locals; // those that the condition's names can mean
    const Guard *outer;
};

const Guard *add_guard(const Scope *scope, const Guard *outer, const Ast *condition, bool truth) {
    Guard *guard = SCOPE_NEW(scope, Guard);
    *guard = (Guard){condition, truth, scope->locals, outer};
    return guard;
}

const Scope *guarded_scope(const Scope *scope, const Ast *condition, bool truth) {
    if (scope->is_library) return scope;
    Scope *inner = SCOPE_NEW(scope, Scope);
    *inner = *scope;
    inner->guards = add_guard(scope, scope->guards, condition, truth);
    return inner;
}

// A guard's scope, and the scope inside it where a `deopt` stands.
typedef struct {
    const Scope *outer, *inner;
} Places;

static bool same_value(Places places, const Ast *outer, const Ast *inner);

static bool same_values(Places places, AstList outer, AstList inner) {
    if (outer.count != inner.count) return false;
    for (uint32_t i = 0; i < outer.count; i++) {
        if (!same_value(places, outer.items[i], inner.items[i])) return false;
    }
    return true;
}

static bool same_field(const Ast *left, const Ast *right) {
    if (!left->field.name || !right->field.name) {
        return left->field.name == right->field.name &&
               left->field.position == right->field.position;
    }
    return strcmp(left->field.name, right->field.name) == 0;
}

// False where in doubt.
static bool same_value(Places places, const Ast *outer, const Ast *inner) {
    if (!outer || !inner || outer->kind != inner->kind) return false;
    require_stack(places.inner, inner->location);
    switch (outer->kind) {
    case AST_INT: return outer->integer == inner->integer;
    case AST_NAME:
        return strcmp(outer->name, inner->name) == 0 &&
               find_local(places.outer, outer->name) == find_local(places.inner, inner->name);
    case AST_ACCESS:
        return same_value(places, outer->access.array, inner->access.array) &&
               same_values(places, outer->access.indices, inner->access.indices);
    case AST_FIELD:
        return same_field(outer, inner) &&
               same_value(places, outer->field.subject, inner->field.subject);
    case AST_BINARY:
        return outer->operation.op == inner->operation.op &&
               same_value(places, outer->operation.left, inner->operation.left) &&
               same_value(places, outer->operation.right, inner->operation.right);
    default: return false;
    }
}

static bool is_library_call(const Scope *scope, const AstCall *call, const char *name) {
    return call->arguments.count == 1 && strcmp(call->name, name) == 0 &&
           !symbol_named(scope->checker, name)->own_functions;
}

// Whether `subject` occurs, or is undefined, whenever the condition has the given truth.
static bool shows_presence(Places places, const Ast *condition, bool truth, const Ast *subject) {
    require_stack(places.inner, condition->location);
    if (condition->kind == AST_CALL) {
        return is_library_call(places.inner, condition->call, truth ? "occurs" : "absent") &&
               same_value(places, condition->call->arguments.items[0], subject);
    }
    if (condition->kind == AST_UNARY && condition->operation.op == OP_NOT) {
        return shows_presence(places, condition->operation.right, !truth, subject);
    }
    return condition->kind == AST_BINARY && condition->operation.op == (truth ? OP_AND : OP_OR) &&
           (shows_presence(places, condition->operation.right, truth, subject) ||
            shows_presence(places, condition->operation.left, truth, subject));
}

static bool is_guarded(const Scope *scope, const Ast *subject) {
    for (const Guard *guard = scope->guards; guard; guard = guard->outer) {
        Scope outer = *scope;
        outer.locals = guard->locals;
        if (shows_presence((Places){&outer, scope}, guard->condition, guard->truth, subject)) {
            return true;
        }
    }
    return false;
}

Expr *zero_where_absent(const Scope *scope, const AstCall *source, Expr *call) {
    bool is_deopt = call->kind == EXPR_CALL && call->call.function->library_file &&
                    strcmp(source->name, "deopt") == 0;
    if (!is_deopt || scope->is_library || !call->type->has_var) return call;
    const Type *item = call->type->kind == TYPE_ARRAY ? call->type->element : call->type;
    if (item->kind != TYPE_INT || is_guarded(scope, source->arguments.items[0])) return call;
    return call_library(scope, call->location, "lazuli_deopt_or_zero", 1,
                        call->call.arguments.items);
}

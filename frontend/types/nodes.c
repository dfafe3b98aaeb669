#include "frontend/types/nodes.h"

static bool has_var_float(const Type *type) {
    if (!type || !type->has_var) return false;
    for (uint32_t i = 0; type_is_structure(type) && i < type->count; i++) {
        if (has_var_float(type->parts[i])) return true;
    }
    return type->kind == TYPE_FLOAT || has_var_float(type->element);
}

void note_type_in_use(const Scope *scope, const Type *type) {
    scope->checker->program->has_var_floats |= has_var_float(type);
}

Expr *make_node(const Scope *scope, ExprKind kind, Location location, const Type *type) {
    Expr *expr = arena_allocate_raw(scope->checker->arena, sizeof *expr);
    *expr = (Expr){.kind = kind, .location = location, .type = type};
    note_type_in_use(scope, type);
    return expr;
}

ExprList make_list(const Scope *scope, uint32_t count) {
    return (ExprList){SCOPE_ARRAY(scope, Expr *, count), count};
}

// The floats in a claim were rounded when they were printed.
Expr *make_float(const Scope *scope, Location location, double value) {
    const Checker *checker = scope->checker;
    Expr *expr = make_node(scope, EXPR_FLOAT, location, scope->types->real);
    expr->number.real = value;
    if (location.source != 0 && location.source != checker->options.claim_source)
        expr->number.text = source_at(checker->sources, location.source)->text + location.offset;
    return expr;
}

Expr *make_int(const Scope *scope, Location location, int64_t value) {
    Expr *expr = make_node(scope, EXPR_INT, location, scope->types->integer);
    expr->integer = value;
    return expr;
}

Expr *make_bool(const Scope *scope, Location location, bool value) {
    Expr *expr = make_node(scope, EXPR_BOOL, location, scope->types->boolean);
    expr->boolean = value;
    return expr;
}

Expr *make_string(const Scope *scope, Location location, const char *bytes, size_t length) {
    Expr *expr = make_node(scope, EXPR_STRING, location, scope->types->string);
    expr->string.bytes = bytes;
    expr->string.length = length;
    return expr;
}

Expr *make_absent(const Scope *scope, Location location, const Type *type) {
    type = type_with_opt(scope->types, type_par(scope->types, type), true);
    return make_node(scope, EXPR_ABSENT, location, type);
}

Expr *make_local(const Scope *scope, Location location, Local *local) {
    Expr *expr = make_node(scope, EXPR_LOCAL, location, local->type);
    expr->local.slot = local->slot;
    expr->local.name = local->name ? local->name : "_";
    local->last_use = ++scope->checker->clock;
    return expr;
}

Expr *make_global(const Scope *scope, Location location, Declaration *declaration) {
    const Type *type = declaration->type;
    if (scope->is_output) {
        type = type_par(scope->types, type);
        declaration->is_used_by_output = true;
    }
    Expr *expr = make_node(scope, EXPR_GLOBAL, location, type);
    expr->global = declaration;
    return expr;
}

Expr *make_binary(const Scope *scope, Operator op, Expr *left, Expr *right, const Type *type) {
    Location location = location_join(left->location, right->location);
    Expr *expr = make_node(scope, EXPR_BINARY, location, type);
    expr->operation.op = op;
    expr->operation.left = left;
    expr->operation.right = right;
    return expr;
}

Expr *make_test(const Scope *scope, Operator op, Expr *left, Expr *right) {
    bool is_var = left->type->has_var || right->type->has_var;
    const Type *type = type_with_var(scope->types, scope->types->boolean, is_var);
    return make_binary(scope, op, left, right, type);
}

Expr *make_field(const Scope *scope, Location location, Expr *subject, uint32_t position) {
    Expr *expr = make_node(scope, EXPR_FIELD, location, subject->type->parts[position]);
    expr->field.subject = subject;
    expr->field.position = position;
    return expr;
}

Expr *make_array(const Scope *scope, Location location, ExprList items, const Type *element) {
    const Type *type = type_array_of(scope->types, 1, &scope->types->integer, element);
    Expr *expr = make_node(scope, EXPR_ARRAY, location, type);
    expr->array = SCOPE_NEW(scope, ArrayLiteral);
    expr->array->count = expr->array->sizes[0] = items.count;
    expr->array->items = items.items;
    return expr;
}

Expr *make_structure(const Scope *scope, Location location, ExprList fields,
                     const char *const *names) {
    const Type **parts = type_list(scope->types, fields.count);
    for (uint32_t i = 0; i < fields.count; i++) {
        parts[i] = fields.items[i]->type;
        if (parts[i]->is_var && parts[i]->kind == TYPE_BOTTOM) {
            FAIL(scope, fields.items[i]->location, "'_' cannot be a field of a tuple or a record");
        }
    }
    const Type *type = type_structure_of(scope->types, fields.count, parts, names);
    Expr *expr = make_node(scope, EXPR_TUPLE, location, type);
    expr->list = fields;
    return expr;
}

Expr *retyped(const Scope *scope, const Expr *expr, const Type *type) {
    Expr *copy = arena_copy(scope->checker->arena, expr, 1, sizeof *expr);
    copy->type = type;
    note_type_in_use(scope, type);
    return copy;
}

Temporaries make_temporaries(const Scope *scope, uint32_t capacity) {
    return (Temporaries){.items = SCOPE_ARRAY(scope, LetItem, capacity)};
}

Expr *name_temporary(const Scope *scope, Temporaries *temporaries, Expr *value) {
    if (value->kind == EXPR_LOCAL || value->kind == EXPR_GLOBAL) return value;
    Local *local = add_hidden_local(scope, value->type);
    Declaration *declaration = SCOPE_NEW(scope, Declaration);
    *declaration = (Declaration){.name = "_",
                                 .location = value->location,
                                 .type = value->type,
                                 .value = value,
                                 .slot = local->slot};
    temporaries->items[temporaries->count++].declaration = declaration;
    return make_local(scope, value->location, local);
}

Expr *wrap_temporaries(const Scope *scope, Temporaries temporaries, Expr *body) {
    if (temporaries.count == 0) return body;
    Expr *expr = make_node(scope, EXPR_LET, body->location, body->type);
    expr->let.items = temporaries.items;
    expr->let.count = temporaries.count;
    expr->let.body = body;
    return expr;
}

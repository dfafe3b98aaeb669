// Set, record and array literals. Data files are made of these, so each takes one linear pass.
#include <string.h>

#include "frontend/types/expressions.h"
#include "frontend/types/functions.h"

// Coerces the items to their common type, and gives it.
static const Type *unify(const Scope *scope, ExprList items, const char *noun) {
    const Type *common = scope->types->bottom;
    for (uint32_t i = 0; i < items.count; i++) {
        const Expr *item = items.items[i];
        const Type *wider = common_type(scope->types, common, item->type);
        if (!wider) {
            FAIL(scope, item->location, "this %s is '%s', but those before it are '%s'", noun,
                 type_words(scope, item->type), type_words(scope, common));
        }
        common = wider;
    }
    for (uint32_t i = 0; i < items.count; i++) {
        items.items[i] = coerce(scope, items.items[i], common);
    }
    return common;
}

bool is_par_member(const Scope *scope, Location location, const Type *member) {
    if (member->kind > TYPE_FLOAT || (member->is_var && member->kind == TYPE_FLOAT)) {
        FAIL(scope, location, "a set cannot hold members of type '%s'", type_words(scope, member));
    }
    return !member->is_var && !member->is_opt;
}

Expr *check_set(const Scope *scope, const Ast *ast) {
    ExprList members = check_expressions(scope, ast->list);
    const Type *member = unify(scope, members, "member");
    if (!is_par_member(scope, ast->location, member)) {
        Expr *array = make_array(scope, ast->location, members, member);
        return call_library(scope, ast->location, "array2set", 1, &array);
    }
    Expr *set = make_node(scope, EXPR_SET, ast->location, type_set_of(scope->types, member));
    set->list = members;
    return set;
}

uint32_t *sort_field_names(const Scope *scope, Location location, const char **names,
                           uint32_t count) {
    uint32_t *origins = SCOPE_ARRAY(scope, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        const char *name = names[i];
        uint32_t place = i;
        for (; place > 0 && strcmp(names[place - 1], name) >= 0; place--) {
            if (strcmp(names[place - 1], name) == 0) {
                FAIL(scope, location, "this record has two fields named '%s'", name);
            }
            names[place] = names[place - 1];
            origins[place] = origins[place - 1];
        }
        names[place] = name;
        origins[place] = i;
    }
    return origins;
}

Expr *check_record(const Scope *scope, const Ast *ast) {
    AstList written = ast->call->arguments;
    const char **names =
        arena_copy(scope->checker->arena, ast->call->labels, written.count, sizeof *names);
    const uint32_t *origins = sort_field_names(scope, ast->location, names, written.count);
    ExprList fields = make_list(scope, written.count);
    for (uint32_t i = 0; i < written.count; i++) {
        fields.items[i] = check_expression(scope, written.items[origins[i]]);
    }
    return make_structure(scope, ast->location, fields, names);
}

const Type *keyed_array_type(const Scope *scope, Location location, const Type *key,
                             const Type *element) {
    uint32_t count = key->kind == TYPE_TUPLE ? key->count : 1;
    const Type *const *indices = key->kind == TYPE_TUPLE ? key->parts : &key;
    for (uint32_t i = 0; i < count; i++) {
        if (indices[i]->kind == TYPE_INT && !key->has_var && !key->has_opt) continue;
        FAIL(scope, location, "an index must be a par int or enum, or a tuple of them, but is '%s'",
             type_words(scope, key));
    }
    return type_array_of(scope->types, count, indices, element);
}

// The keys of one dimension. Where only the first is written, the others follow it.
static ExprList check_keys(const Scope *scope, const Ast *ast, AstList written, uint32_t size) {
    if (written.count == size) return check_expressions(scope, written);
    if (written.count > 1) FAIL(scope, ast->location, "only some of these elements have an index");
    Expr *first = written.count == 1 ? check_expression(scope, written.items[0])
                                     : make_int(scope, ast->location, 1);
    if (first->type->kind != TYPE_INT) {
        FAIL(scope, first->location, "a starting index must be an int or an enum, but is '%s'",
             type_words(scope, first->type));
    }
    ExprList keys = make_list(scope, size);
    for (uint32_t i = 0; i < size; i++) {
        Expr *step = make_int(scope, first->location, i);
        keys.items[i] = make_binary(scope, OP_PLUS, first, step, first->type);
    }
    return keys;
}

static ExprList check_table_keys(const Scope *scope, const Ast *ast) {
    const AstArray *source = ast->array;
    ExprList rows = check_keys(scope, ast, source->keys, source->sizes[0]);
    ExprList columns = check_keys(scope, ast, source->column_keys, source->sizes[1]);
    ExprList keys = make_list(scope, source->count);
    for (uint32_t i = 0; i < source->count; i++) {
        ExprList pair = make_list(scope, 2);
        pair.items[0] = rows.items[i / columns.count];
        pair.items[1] = columns.items[i % columns.count];
        keys.items[i] = make_structure(scope, pair.items[0]->location, pair, NULL);
    }
    return keys;
}

Expr *check_array(const Scope *scope, const Ast *ast) {
    const AstArray *source = ast->array;
    ArrayLiteral *array = SCOPE_NEW(scope, ArrayLiteral);
    array->count = source->count;
    memcpy(array->sizes, source->sizes, source->dimension_count * sizeof *array->sizes);
    const Type *element = scope->types->integer;
    if (source->integers && source->count > 0) {
        array->integers = source->integers;
    } else {
        ExprList items = check_expressions(scope, (AstList){source->items, source->count});
        element = unify(scope, items, "element");
        array->items = items.items;
    }
    const Type *type = type_array_of(scope->types, source->dimension_count, NULL, element);
    if (source->count > 0 && source->keys.count + source->column_keys.count > 0) {
        ExprList keys = source->dimension_count == 1
                            ? check_keys(scope, ast, source->keys, source->count)
                            : check_table_keys(scope, ast);
        type = keyed_array_type(scope, ast->location, unify(scope, keys, "index"), element);
        array->keys = keys.items;
    }
    Expr *expr = make_node(scope, EXPR_ARRAY, ast->location, type);
    expr->array = array;
    return expr;
}

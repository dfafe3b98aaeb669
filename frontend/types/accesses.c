// Taking arrays, tuples and records apart: elements, slices, fields, and ++ on structures.
#include <inttypes.h>
#include <string.h>

#include "frontend/types/expressions.h"
#include "frontend/types/functions.h"

static Expr *index_set_end(const Scope *scope, Location location, Expr *array, uint32_t dimension,
                           const char *end) {
    Text name = {0};
    text_append(&name, "index_set");
    uint32_t dimensions = array->type->count;
    if (dimensions > 1) text_append_format(&name, "_%uof%u", dimension + 1, dimensions);
    Expr *indices = call_library(scope, location, keep_text(scope->checker, &name), 1, &array);
    return call_library(scope, location, end, 1, &indices);
}

// In a slice a missing bound is the end of the dimension, which an infinite bound stands for.
static Expr *check_open_slice(const Scope *scope, const Ast *ast, Expr *array, uint32_t dimension) {
    Operator op = ast->operation.op;
    Location location = ast->location;
    Expr *lower = ast->operation.left ? check_expression(scope, ast->operation.left) : NULL;
    Expr *upper = ast->operation.right ? check_expression(scope, ast->operation.right) : NULL;
    bool needs_ends = op != OP_RANGE || (lower && lower->type->enumeration) ||
                      (upper && upper->type->enumeration);
    if (needs_ends && !lower) lower = index_set_end(scope, location, array, dimension, "min");
    if (needs_ends && !upper) upper = index_set_end(scope, location, array, dimension, "max");
    Expr *range = make_range(scope, location, op, lower, upper);
    if (lower || upper) return range;
    return retyped(scope, range, type_set_of(scope->types, array->type->parts[dimension]));
}

static bool is_open_range(const Ast *ast) {
    return ast->kind == AST_BINARY && !(ast->operation.left && ast->operation.right);
}

static Expr *check_index(const Scope *scope, const Ast *ast, Expr *array, uint32_t dimension) {
    TypeTable *types = scope->types;
    Expr *index = is_open_range(ast) ? check_open_slice(scope, ast, array, dimension)
                                     : check_expression(scope, ast);
    const Type *wanted = array->type->parts[dimension];
    if (index->type->kind == TYPE_SET) {
        return coerce_or_fail(scope, index, type_set_of(types, wanted), "this slice");
    }
    wanted = type_with_var(types, wanted, index->type->is_var);
    wanted = type_with_opt(types, wanted, index->type->is_opt);
    return coerce_or_fail(scope, index, wanted, "this index");
}

static Expr *make_access(const Scope *scope, ExprKind kind, Location location, Expr *array,
                         ExprList indices, const Type *type) {
    Expr *expr = make_node(scope, kind, location, type);
    expr->access.array = array;
    expr->access.indices = indices;
    return expr;
}

static Expr *make_slice(const Scope *scope, Location location, Expr *array, ExprList indices) {
    const Type **kept = type_list(scope->types, indices.count);
    uint32_t kept_count = 0;
    for (uint32_t i = 0; i < indices.count; i++) {
        const Expr *index = indices.items[i];
        if (index->type->is_var || index->type->is_opt) {
            FAIL(scope, index->location, "the indices of a slice must be par, but this is '%s'",
                 type_words(scope, index->type));
        }
        if (index->type->kind == TYPE_SET) kept[kept_count++] = array->type->parts[i];
    }
    const Type *type = type_array_of(scope->types, kept_count, kept, array->type->element);
    return make_access(scope, EXPR_SLICE, location, array, indices, type);
}

static Expr *make_element(const Scope *scope, Location location, Expr *array, ExprList indices) {
    const Type *type = array->type->element;
    for (uint32_t i = 0; i < indices.count; i++) {
        if (!indices.items[i]->type->is_var) continue;
        type = selected_type(scope, location, type, "a var index");
    }
    return make_access(scope, EXPR_ACCESS, location, array, indices, type);
}

static Expr *make_is_absent(const Scope *scope, Expr *optional) {
    if (optional->type->is_var) {
        return call_library(scope, optional->location, "absent", 1, &optional);
    }
    Expr *absent = make_absent(scope, optional->location, optional->type);
    return make_test(scope, OP_EQUAL, optional, absent);
}

static Expr *make_present_value(const Scope *scope, Expr *optional) {
    if (optional->type->is_var) {
        return call_library(scope, optional->location, "deopt", 1, &optional);
    }
    return retyped(scope, optional, type_with_opt(scope->types, optional->type, false));
}

static Expr *absent_if(const Scope *scope, Location location, Expr *condition, Expr *otherwise) {
    if (!type_can_be_opt(otherwise->type)) {
        FAIL(scope, location, "this may be absent, which a value of type '%s' cannot be",
             type_words(scope, otherwise->type));
    }
    Expr *absent = make_absent(scope, location, otherwise->type);
    return make_if(scope, location, condition, absent, otherwise);
}

// The element is absent if an index is.
static Expr *make_optional_element(const Scope *scope, Location location, Expr *array,
                                   ExprList indices) {
    if (type_is_structure(array->type->element)) {
        FAIL(scope, location, "an array of tuples or records cannot take an opt index");
    }
    Temporaries temporaries = make_temporaries(scope, indices.count);
    Expr *is_absent = NULL;
    for (uint32_t i = 0; i < indices.count; i++) {
        if (!indices.items[i]->type->is_opt) continue;
        Expr *index = name_temporary(scope, &temporaries, indices.items[i]);
        Expr *test = make_is_absent(scope, index);
        is_absent = is_absent ? make_test(scope, OP_OR, is_absent, test) : test;
        indices.items[i] = make_present_value(scope, index);
    }
    Expr *element = make_element(scope, location, array, indices);
    return wrap_temporaries(scope, temporaries, absent_if(scope, location, is_absent, element));
}

Expr *check_access(const Scope *scope, const Ast *ast) {
    Expr *array = check_expression(scope, ast->access.array);
    array = coerce(scope, array, type_as_array(scope->types, array->type));
    if (array->type->kind != TYPE_ARRAY) {
        FAIL(scope, array->location, "only an array can be indexed, but this is '%s'",
             type_words(scope, array->type));
    }
    ExprList indices = make_list(scope, ast->access.indices.count);
    if (indices.count != array->type->count) {
        FAIL(scope, ast->location, "an '%s' takes %u %s, not %u", type_words(scope, array->type),
             array->type->count, array->type->count == 1 ? "index" : "indices", indices.count);
    }
    bool is_slice = false, is_optional = false;
    for (uint32_t i = 0; i < indices.count; i++) {
        indices.items[i] = check_index(scope, ast->access.indices.items[i], array, i);
        is_slice |= indices.items[i]->type->kind == TYPE_SET;
        is_optional |= indices.items[i]->type->is_opt;
    }
    if (is_slice) return make_slice(scope, ast->location, array, indices);
    if (is_optional) return make_optional_element(scope, ast->location, array, indices);
    return make_element(scope, ast->location, array, indices);
}

static uint32_t field_position(const Scope *scope, const Ast *ast, const Type *type) {
    const char *name = ast->field.name;
    if (!name) {
        int64_t position = ast->field.position;
        bool exists = type->kind == TYPE_TUPLE && position >= 1 && position <= type->count;
        if (exists) return (uint32_t)position - 1;
        FAIL(scope, ast->location, "'%s' has no field %" PRId64, type_words(scope, type), position);
    }
    for (uint32_t i = 0; type->kind == TYPE_RECORD && i < type->count; i++) {
        if (strcmp(type->names[i], name) == 0) return i;
    }
    FAIL(scope, ast->location, "'%s' has no field '%s'", type_words(scope, type), name);
}

static Expr *project(const Scope *scope, const Ast *ast, Expr *subject) {
    const Type *type = subject->type;
    if (type->kind == TYPE_ARRAY) {
        Local *element = add_hidden_local(scope, type->element);
        Expr *field = project(scope, ast, make_local(scope, ast->location, element));
        return map_array(scope, subject, element, field);
    }
    if (!type->is_opt) {
        return make_field(scope, ast->location, subject, field_position(scope, ast, type));
    }
    Temporaries temporaries = make_temporaries(scope, 1);
    subject = name_temporary(scope, &temporaries, subject);

    Expr *field = project(scope, ast, make_present_value(scope, subject));
    field = absent_if(scope, ast->location, make_is_absent(scope, subject), field);
    return wrap_temporaries(scope, temporaries, field);
}

Expr *check_field(const Scope *scope, const Ast *ast) {
    return project(scope, ast, check_expression(scope, ast->field.subject));
}

Expr *merge_structures(const Scope *scope, Location location, Expr *left, Expr *right) {
    if (left->type->is_opt || right->type->is_opt) {
        FAIL(scope, location, "'++' does not apply to an opt tuple or record");
    }
    Temporaries temporaries = make_temporaries(scope, 2);
    left = name_temporary(scope, &temporaries, left);
    right = name_temporary(scope, &temporaries, right);
    uint32_t left_count = left->type->count;
    ExprList fields = make_list(scope, left_count + right->type->count);
    FieldOrder order = merge_field_names(scope, location, left->type, right->type);
    for (uint32_t i = 0; i < fields.count; i++) {
        uint32_t origin = order.origins[i];
        fields.items[i] = origin < left_count
                              ? make_field(scope, location, left, origin)
                              : make_field(scope, location, right, origin - left_count);
    }
    Expr *merged = make_structure(scope, location, fields, order.names);
    return wrap_temporaries(scope, temporaries, merged);
}

FieldOrder merge_field_names(const Scope *scope, Location location, const Type *left,
                             const Type *right) {
    uint32_t count = left->count + right->count;
    if (left->kind == TYPE_TUPLE) {
        uint32_t *origins = SCOPE_ARRAY(scope, uint32_t, count);
        for (uint32_t i = 0; i < count; i++) origins[i] = i;
        return (FieldOrder){.origins = origins};
    }
    const char **names = SCOPE_ARRAY(scope, const char *, count);
    memcpy(names, left->names, left->count * sizeof *names);
    memcpy(names + left->count, right->names, right->count * sizeof *names);
    return (FieldOrder){names, sort_field_names(scope, location, names, count)};
}

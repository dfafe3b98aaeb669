// Enums. Their values are the integers from 1, part after part. Each part ends at a global that the
// checker makes, so that sizes may come from data; where they are known, constants are literals.
#include <string.h>

#include "frontend/types/declarations.h"
#include "frontend/types/expressions.h"
#include "frontend/types/functions.h"
#include "frontend/types/json_data.h"

typedef struct {
    const Ast **items; // null to count only
    uint32_t count;
} Parts;

static void gather_parts(const Scope *scope, const Ast *ast, Parts *parts) {
    require_stack(scope, ast->location);
    if (ast->kind == AST_BINARY && ast->operation.op == OP_CONCATENATE) {
        gather_parts(scope, ast->operation.left, parts);
        gather_parts(scope, ast->operation.right, parts);
        return;
    }
    if (parts->items) parts->items[parts->count] = ast;
    parts->count++;
}

static Parts parts_of(const Scope *scope, const Ast *definition) {
    Parts counted = {0};
    gather_parts(scope, definition, &counted);
    Parts parts = {.items = SCOPE_ARRAY(scope, const Ast *, counted.count)};
    gather_parts(scope, definition, &parts);
    return parts;
}

static Global *hidden_global(Checker *checker, const Global *owner, Location location) {
    Global *global = new_global(checker, GLOBAL_VARIABLE, owner->declaration->name, location, NULL);
    global->declaration->is_library = true;
    register_global(checker, global);
    return global;
}

static void declare_names(const Scope *scope, const Global *owner, uint32_t part, AstList names) {
    EnumPart *named = &owner->enumeration->parts[part];
    named->kind = ENUM_NAMES;
    named->names = SCOPE_ARRAY(scope, const char *, names.count);
    for (uint32_t i = 0; i < names.count; i++) {
        const Ast *name = names.items[i];
        if (name->kind != AST_NAME) FAIL(scope, name->location, "an enum's members must be names");
        named->names[named->name_count++] = name->name;
        Global *constant =
            new_global(scope->checker, GLOBAL_ENUM_CONSTANT, name->name, name->location, NULL);
        constant->enumeration = owner->enumeration;
        constant->part = part;
        constant->rank = i + 1;
        name_global(scope->checker, constant);
    }
}

static void declare_constructor(const Scope *scope, const Global *owner, uint32_t part,
                                const Ast *ast) {
    AstType *inferred = SCOPE_NEW(scope, AstType);
    inferred->kind = AST_TYPE_INFERRED;
    Ast *members = ast->call->arguments.items[0];
    AstDeclaration *source = SCOPE_NEW(scope, AstDeclaration);
    *source = (AstDeclaration){members->location, ast->call->name, inferred, .value = members};
    Global *argument = hidden_global(scope->checker, owner, members->location);
    argument->source = source;
    argument->value = members;

    EnumPart *constructed = &owner->enumeration->parts[part];
    constructed->kind = ENUM_CONSTRUCTOR;
    constructed->name = ast->call->name;
    constructed->argument = argument->declaration;
    Symbol *symbol = symbol_named(scope->checker, ast->call->name);
    Constructor *constructor = SCOPE_NEW(scope, Constructor);
    *constructor = (Constructor){owner->enumeration, part, argument, symbol->constructors};
    symbol->constructors = constructor;
}

static void declare_part(const Scope *scope, const Global *owner, uint32_t part, const Ast *ast) {
    if (ast->kind == AST_SET) {
        declare_names(scope, owner, part, ast->list);
    } else if (ast->kind == AST_ARRAY && !ast->array->integers) {
        declare_names(scope, owner, part, (AstList){ast->array->items, ast->array->count});
    } else if (ast->kind != AST_CALL || ast->call->arguments.count != 1) {
        FAIL(scope, ast->location,
             "an enum is made of {names}, constructors such as C(1..n), and _(1..n), joined by ++");
    } else if (strcmp(ast->call->name, "_") == 0 || strcmp(ast->call->name, "anon_enum") == 0) {
        owner->enumeration->parts[part].kind = ENUM_ANONYMOUS;
    } else {
        declare_constructor(scope, owner, part, ast);
    }
}

void declare_enum_members(Checker *checker, Global *global) {
    Declaration *values = global->declaration;
    Scope scope = top_scope(checker, &values->frame_size, false);
    Enum *enumeration = SCOPE_NEW(&scope, Enum);
    *enumeration = (Enum){.name = values->name, .values = values};
    global->enumeration = enumeration;

    values->type = type_set_of(scope.types, type_of_enum(scope.types, enumeration));
    values->defined_enum = enumeration;
    if (global->value && global->value->kind == AST_JSON) {
        global->value = enum_definition_from_json(&scope, global->value->json);
    }
    Parts parts = global->value ? parts_of(&scope, global->value) : (Parts){0};
    enumeration->parts = SCOPE_ARRAY(&scope, EnumPart, parts.count);
    for (uint32_t i = 0; i < parts.count; i++) {
        Declaration *last = hidden_global(checker, global, parts.items[i]->location)->declaration;
        last->type = scope.types->integer;
        enumeration->parts[enumeration->part_count++].last = last;
        declare_part(&scope, global, i, parts.items[i]);
    }
    global->progress = RESOLVED;
}

Expr *enum_offset(const Scope *scope, Location location, const Enum *enumeration, uint32_t part) {
    int64_t offset = 0;
    for (uint32_t i = 0; i < part; i++) {
        if (enumeration->parts[i].kind != ENUM_NAMES) {
            return make_global(scope, location, enumeration->parts[part - 1].last);
        }
        offset += enumeration->parts[i].name_count;
    }
    return make_int(scope, location, offset);
}

static Expr *add(const Scope *scope, Expr *left, Expr *right) {
    if (left->kind == EXPR_INT && left->integer == 0) return right;
    return make_binary(scope, OP_PLUS, left, right, scope->types->integer);
}

Expr *enum_constant(const Scope *scope, Location location, const Global *constant) {
    Expr *value = enum_offset(scope, location, constant->enumeration, constant->part);
    if (value->kind == EXPR_INT) {
        value->integer += constant->rank;
    } else {
        value = add(scope, value, make_int(scope, location, constant->rank));
    }
    value->type = constant->enumeration->values->type->element;
    return value;
}

static Expr *member_count(const Scope *scope, Expr *members) {
    const Type *set = type_set_of(scope->types, scope->types->integer);
    members = coerce_or_fail(scope, members, set, "the argument of an enum constructor");
    return call_library(scope, members->location, "card", 1, &members);
}

static Expr *part_size(const Scope *scope, const EnumPart *part, const Ast *ast) {
    if (part->kind == ENUM_NAMES) return make_int(scope, ast->location, part->name_count);
    if (part->kind == ENUM_CONSTRUCTOR) {
        Global *argument = scope->checker->globals.items[part->argument->slot];
        return member_count(scope, refer_to_global(scope, argument->location, argument));
    }
    Expr *size = check_expression(scope, ast->call->arguments.items[0]);
    if (size->type->kind == TYPE_SET) return member_count(scope, size);
    if (size->type->kind == TYPE_ARRAY)
        return call_library(scope, ast->location, "length", 1, &size);
    return coerce_or_fail(scope, size, scope->types->integer, "the size of an enum");
}

void complete_enum(const Scope *scope, Global *global) {
    if (!global->value) return;
    const Enum *enumeration = global->enumeration;
    Location location = global->value->location;
    Parts parts = parts_of(scope, global->value);
    for (uint32_t i = 0; i < parts.count; i++) {
        Declaration *last = enumeration->parts[i].last;
        Scope own = top_scope(scope->checker, &last->frame_size, false);
        last->value = add(&own, enum_offset(&own, location, enumeration, i),
                          part_size(&own, &enumeration->parts[i], parts.items[i]));
    }
    Expr *size = enum_offset(scope, location, enumeration, parts.count);
    global->declaration->value =
        make_binary(scope, OP_RANGE, make_int(scope, location, 1), size, global->declaration->type);
}

static const Type *with_enum(TypeTable *types, const Type *type, const Enum *enumeration) {
    if (type->kind == TYPE_SET) {
        return type_with_element(types, type, type_of_enum(types, enumeration));
    }
    Type shape = *type;
    shape.enumeration = enumeration;
    return type_intern(types, shape);
}

static Expr *apply_constructor(const Scope *scope, Location location,
                               const Constructor *constructor, Expr *argument, bool is_inverse) {
    if (argument->type->kind == TYPE_ARRAY) {
        Local *element = add_hidden_local(scope, argument->type->element);
        Expr *each = apply_constructor(scope, location, constructor,
                                       make_local(scope, location, element), is_inverse);
        return each ? map_array(scope, argument, element, each) : NULL;
    }
    Expr *members = refer_to_global(scope, location, constructor->argument);
    const Enum *inner = members->type->element ? members->type->element->enumeration : NULL;
    const Enum *from = is_inverse ? constructor->enumeration : inner;
    const Type *given = argument->type->kind == TYPE_SET ? argument->type->element : argument->type;
    bool fits =
        given->kind == TYPE_BOTTOM || scope->is_lenient || !from || given->enumeration == from;
    if (!fits || given->kind > TYPE_INT) return NULL;
    Expr *offset = enum_offset(scope, location, constructor->enumeration, constructor->part);
    Expr *call = call_library(scope, location, is_inverse ? "enum_deconstruct" : "enum_construct",
                              3, (Expr *[]){members, offset, argument});
    call->type = with_enum(scope->types, call->type, is_inverse ? inner : constructor->enumeration);
    return call;
}

static Expr *constructed_values(const Scope *scope, Location location,
                                const Constructor *constructor) {
    const Enum *enumeration = constructor->enumeration;
    Expr *offset = enum_offset(scope, location, enumeration, constructor->part);
    Expr *first = add(scope, offset, make_int(scope, location, 1));
    Expr *last = enum_offset(scope, location, enumeration, constructor->part + 1);
    return make_binary(scope, OP_RANGE, first, last, enumeration->values->type);
}

Expr *try_constructor(const Scope *scope, Location location, const char *name, Expr *argument,
                      bool is_inverse) {
    if (scope->is_library) return NULL;
    const Constructor *constructor = symbol_named(scope->checker, name)->constructors;
    for (; constructor; constructor = constructor->next) {

        if (!argument) return is_inverse ? NULL : constructed_values(scope, location, constructor);
        Expr *value = apply_constructor(scope, location, constructor, argument, is_inverse);
        if (value) return value;
    }
    return NULL;
}

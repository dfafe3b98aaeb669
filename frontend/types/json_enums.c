// Enums in JSON data: their members and their definitions, as the syntax that a .dzn file has.
#include "frontend/types/json_data.h"

static Ast *new_ast(const Scope *scope, AstKind kind, Location location) {
    Ast *ast = SCOPE_NEW(scope, Ast);
    *ast = (Ast){.kind = kind, .location = location};
    return ast;
}

static Ast *call_ast(const Scope *scope, const Json *json, const char *name, uint32_t count) {
    Ast *ast = new_ast(scope, AST_CALL, json->location);
    ast->call = SCOPE_NEW(scope, AstCall);
    *ast->call = (AstCall){.name = name, .arguments = {SCOPE_ARRAY(scope, Ast *, count), count}};
    return ast;
}

Ast *enum_member_from_json(const Scope *scope, const Json *json) {
    require_stack(scope, json->location);
    if (json->kind == JSON_INTEGER || json->kind == JSON_STRING) {
        Ast *ast = new_ast(scope, json->kind == JSON_INTEGER ? AST_INT : AST_NAME, json->location);
        if (json->kind == JSON_INTEGER) ast->integer = json->integer;
        if (json->kind == JSON_STRING) ast->name = json->string;
        return ast;
    }
    const Json *inner = json_member(json, "e");
    const Json *constructor = json_member(json, "c"), *position = json_member(json, "i");
    if (inner && json->count == 1) return enum_member_from_json(scope, inner);
    bool is_constructed = constructor && constructor->kind == JSON_STRING;
    if (!inner || json->count != 2 || !(is_constructed || position)) {
        FAIL(scope, json->location, "expected an int or a member of an enum, but this is %s",
             json_kind_words(json->kind));
    }
    Ast *ast = is_constructed ? call_ast(scope, json, constructor->string, 1)
                              : call_ast(scope, json, "to_enum", 2);
    ast->call->arguments.items[0] = enum_member_from_json(scope, inner);
    if (position) ast->call->arguments.items[1] = enum_member_from_json(scope, position);
    return ast;
}

const Json *json_set_items(const Json *json) {
    const Json *items = json->kind == JSON_OBJECT ? json_member(json, "set") : json;
    return items && items->kind == JSON_ARRAY ? items : NULL;
}

static Ast *joined(const Scope *scope, Operator op, Ast *left, Ast *right) {
    if (!left) return right;
    Ast *ast = new_ast(scope, AST_BINARY, right->location);
    ast->operation.op = op;
    ast->operation.left = left;
    ast->operation.right = right;
    return ast;
}

static Ast *empty_set_ast(const Scope *scope, Location location, uint32_t capacity) {
    Ast *set = new_ast(scope, AST_SET, location);
    set->list.items = SCOPE_ARRAY(scope, Ast *, capacity);
    return set;
}

// What a constructor is applied to: a set, or else the name of one.
static Ast *argument_ast(const Scope *scope, const Json *json) {
    const Json *items = json_set_items(json);
    if (!items) return enum_member_from_json(scope, json);
    Ast *singles = empty_set_ast(scope, json->location, items->count);
    Ast *set = singles;
    for (uint32_t i = 0; i < items->count; i++) {
        const Json *item = &items->items[i];
        if (item->kind == JSON_ARRAY && item->count == 2) {
            Ast *range = joined(scope, OP_RANGE, enum_member_from_json(scope, &item->items[0]),
                                enum_member_from_json(scope, &item->items[1]));
            set = joined(scope, OP_UNION, set, range);
        } else {
            singles->list.items[singles->list.count++] = enum_member_from_json(scope, item);
        }
    }
    return set;
}

// {"c": "C", "e": set} is C(set), and {"i": set} is _(set). Null for a plain member.
static Ast *constructor_ast(const Scope *scope, const Json *json) {
    const Json *name = json_member(json, "c");
    const Json *argument = json_member(json, name ? "e" : "i");
    if (!argument || (name && name->kind != JSON_STRING)) return NULL;
    Ast *call = call_ast(scope, json, name ? name->string : "_", 1);
    call->call->arguments.items[0] = argument_ast(scope, argument);
    return call;
}

const Ast *enum_definition_from_json(const Scope *scope, const Json *json) {
    const Json *members = json_set_items(json);
    if (!members) FAIL(scope, json->location, "an enum is given as an array of its members");
    Ast *definition = NULL, *names = NULL;
    for (uint32_t i = 0; i < members->count; i++) {
        Ast *constructor = constructor_ast(scope, &members->items[i]);
        if (constructor) {
            definition = joined(scope, OP_CONCATENATE, definition, constructor);
            names = NULL;
            continue;
        }
        if (!names) {
            names = empty_set_ast(scope, json->location, members->count - i);
            definition = joined(scope, OP_CONCATENATE, definition, names);
        }
        names->list.items[names->list.count++] = enum_member_from_json(scope, &members->items[i]);
    }
    return definition ? definition : empty_set_ast(scope, json->location, 0);
}

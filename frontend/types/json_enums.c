// Enums in JSON data: their members and their definitions, as the syntax that a .dzn file has.
#include "frontend/types/json_data.h"

Ast *enum_member_from_json(const Scope *scope, const Json *json) {
    Ast *member = json_enum_member(scope->checker->arena, json);
    if (member) return member;
    FAIL(scope, json->location, "expected an int or a member of an enum, but this is %s",
         json_kind_words(json->kind));
}

static Ast *joined(const Scope *scope, Operator op, Ast *left, Ast *right) {
    if (!left) return right;
    Ast *ast = ast_new(scope->checker->arena, AST_BINARY, right->location);
    ast->operation.op = op;
    ast->operation.left = left;
    ast->operation.right = right;
    return ast;
}

static Ast *empty_set_ast(const Scope *scope, Location location, uint32_t capacity) {
    Ast *set = ast_new(scope->checker->arena, AST_SET, location);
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
    Ast *call = ast_new_call(scope->checker->arena, name ? name->string : "_", 1, json->location);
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

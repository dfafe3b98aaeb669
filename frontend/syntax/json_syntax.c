#include "frontend/syntax/json_syntax.h"

#include <string.h>

Ast *ast_new(Arena *arena, AstKind kind, Location location) {
    Ast *ast = ARENA_NEW(arena, Ast);
    ast->kind = kind;
    ast->location = location;
    return ast;
}

Ast *ast_new_call(Arena *arena, const char *name, uint32_t count, Location location) {
    Ast *ast = ast_new(arena, AST_CALL, location);
    ast->call = ARENA_NEW(arena, AstCall);
    *ast->call = (AstCall){.name = name, .arguments = {ARENA_ARRAY(arena, Ast *, count), count}};
    return ast;
}

Ast *ast_of_json(Arena *arena, const Json *json) {
    Ast *ast = ast_new(arena, AST_JSON, json->location);
    ast->json = json;
    return ast;
}

void json_append_assignments(Arena *arena, const Json *object, ItemVec *items) {
    for (uint32_t i = 0; i < object->count; i++) {
        const JsonMember *member = &object->members[i];
        if (strcmp(member->key.string, "_indices") == 0) continue;
        VEC_PUSH(items, (Item){.kind = ITEM_ASSIGNMENT,
                               .location = member->key.location,
                               .name = member->key.string,
                               .expression = ast_of_json(arena, &member->value)});
    }
}

static Ast *member_as_call(Arena *arena, const Json *json, const Json *inner) {
    const Json *constructor = json_member(json, "c");
    const Json *position = json_member(json, "i");
    if (!position && (!constructor || constructor->kind != JSON_STRING)) return NULL;
    Ast *ast = position ? ast_new_call(arena, "to_enum", 2, json->location)
                        : ast_new_call(arena, constructor->string, 1, json->location);
    Ast **arguments = ast->call->arguments.items;
    arguments[0] = json_enum_member(arena, inner);
    if (position) arguments[1] = json_enum_member(arena, position);
    return arguments[0] && (!position || arguments[1]) ? ast : NULL;
}

Ast *json_enum_member(Arena *arena, const Json *json) {
    if (json->kind == JSON_INTEGER || json->kind == JSON_STRING) {
        Ast *ast = ast_new(arena, json->kind == JSON_INTEGER ? AST_INT : AST_NAME, json->location);
        if (json->kind == JSON_INTEGER) ast->integer = json->integer;
        if (json->kind == JSON_STRING) ast->name = json->string;
        return ast;
    }
    const Json *inner = json_member(json, "e");
    if (!inner || json->count > 2) return NULL;
    return json->count == 1 ? json_enum_member(arena, inner) : member_as_call(arena, json, inner);
}

const Json *json_set_items(const Json *json) {
    const Json *items = json->kind == JSON_OBJECT ? json_member(json, "set") : json;
    return items && items->kind == JSON_ARRAY ? items : NULL;
}

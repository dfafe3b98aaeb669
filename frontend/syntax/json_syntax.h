// JSON data as the syntax that a .dzn file has, as far as that needs no types.
#ifndef FRONTEND_SYNTAX_JSON_SYNTAX_H
#define FRONTEND_SYNTAX_JSON_SYNTAX_H

#include "base/json.h"
#include "frontend/syntax/ast.h"

Ast *ast_new(Arena *arena, AstKind kind, Location location);
// The caller fills in the arguments.
Ast *ast_new_call(Arena *arena, const char *name, uint32_t count, Location location);
// An AST_JSON.
Ast *ast_of_json(Arena *arena, const Json *json);

// One for each member of the object, but for the _indices of a solution that is given as data.
void json_append_assignments(Arena *arena, const Json *object, ItemVec *items);
// An int, "A", {"e": "A"}, {"c": "C", "e": member}, or {"e": "Enum", "i": position}. Null for
// anything else.
Ast *json_enum_member(Arena *arena, const Json *json);
// The items of [...] or of {"set": [...]}; null for anything else.
const Json *json_set_items(const Json *json);

#endif

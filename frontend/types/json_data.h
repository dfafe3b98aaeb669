// JSON data, read as MiniZinc values.
#ifndef FRONTEND_TYPES_JSON_DATA_H
#define FRONTEND_TYPES_JSON_DATA_H

#include "base/json.h"
#include "frontend/types/declarations.h"

// json_data.c
Expr *check_json(const Scope *scope, const Json *json, TypeInst declared);

// json_enums.c
const Ast *enum_definition_from_json(const Scope *scope, const Json *json);
// An int, "A", {"e": "A"}, {"c": "C", "e": member}, or {"e": "Enum", "i": position}.
Ast *enum_member_from_json(const Scope *scope, const Json *json);
// The items of [...] or of {"set": [...]}; null for anything else.
const Json *json_set_items(const Json *json);

#endif

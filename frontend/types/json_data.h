// JSON data, read as MiniZinc values.
#ifndef FRONTEND_TYPES_JSON_DATA_H
#define FRONTEND_TYPES_JSON_DATA_H

#include "frontend/syntax/json_syntax.h"
#include "frontend/types/declarations.h"

// json_data.c
Expr *check_json(const Scope *scope, const Json *json, TypeInst declared);

// json_enums.c
const Ast *enum_definition_from_json(const Scope *scope, const Json *json);
// Fails where json_enum_member gives null.
Ast *enum_member_from_json(const Scope *scope, const Json *json);

#endif

// FlatZinc in JSON, read into the items that its text would give.
#ifndef FRONTEND_SYNTAX_JSON_FLATZINC_H
#define FRONTEND_SYNTAX_JSON_FLATZINC_H

#include "frontend/syntax/parser.h"

// As parse_source.
bool parse_json_flatzinc(const ParseRequest *request, uint32_t source, ItemVec *items);

#endif

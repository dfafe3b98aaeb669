// The parser of MiniZinc 2.10, which also reads its subsets: .dzn data and FlatZinc.
#ifndef FRONTEND_SYNTAX_PARSER_H
#define FRONTEND_SYNTAX_PARSER_H

#include <stdbool.h>
#include <stdint.h>

#include "base/arena.h"
#include "base/diagnostics.h"
#include "base/source.h"
#include "base/stop.h"
#include "frontend/syntax/ast.h"

typedef struct {
    Arena *arena; // receives the tree
    Sources *sources;
    Diagnostics *diagnostics;
    const Stop *stop;
} ParseRequest;

// Both append items, and leave includes unresolved. They return false after reporting syntax
// errors, or when told to stop.
bool parse_source(const ParseRequest *request, uint32_t source, ItemVec *items);
// Reads the items that start within the span.
bool parse_span(const ParseRequest *request, Location span, ItemVec *items);

#endif

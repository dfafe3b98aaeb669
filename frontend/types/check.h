// The type checker's entry point.
#ifndef FRONTEND_TYPES_CHECK_H
#define FRONTEND_TYPES_CHECK_H

#include "base/diagnostics.h"
#include "base/source.h"
#include "frontend/types/program.h"

typedef struct {
    bool allow_missing_data;         // as when only the model is checked
    bool allow_multiple_assignments; // each after the first is an equation
    uint32_t claim_source;           // see claims.h; zero for none
} CheckOptions;

// `items` are those of the model, of the user's files that it includes, and of the data. An
// ITEM_INCLUDE among them names a library file; one that names no such file is skipped. The library
// files that are read join `sources`. The program points into the items' trees, which must outlive
// it. Returns false after reporting errors; the zeroed `program` must be freed either way.
bool check_program(Program *program, const ItemVec *items, CheckOptions options, Sources *sources,
                   Diagnostics *diagnostics);

#endif

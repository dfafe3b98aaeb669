// The front end's pipeline for one model: items (see inputs.h), typed program, flat model.
#ifndef FRONTEND_FRONTEND_H
#define FRONTEND_FRONTEND_H

#include "frontend/flatten/flatten.h"
#include "frontend/inputs.h"
#include "frontend/types/check.h"

// It starts zeroed but for the first two members, and must not move once flattened.
typedef struct Compilation {
    Sources *sources;
    Diagnostics *diagnostics;
    Program program;
    Model model;
    Evaluator *evaluator;
    VEC(Declaration *) by_name; // the model's own globals, once one has been looked for
} Compilation;

// The items' trees must outlive the compilation.
bool compilation_check(Compilation *compilation, const ParsedInputs *parsed, CheckOptions options);
EvaluationStatus compilation_flatten(Compilation *compilation, FlattenOptions options);
void compilation_free(Compilation *compilation);

// A top-level variable or parameter of the user's model, or null.
Declaration *compilation_find(Compilation *compilation, const char *name);

#endif

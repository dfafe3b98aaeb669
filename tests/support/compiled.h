// A MiniZinc model taken through the front end.
#ifndef TESTS_SUPPORT_COMPILED_H
#define TESTS_SUPPORT_COMPILED_H

#include "frontend/frontend.h"

typedef struct {
    Sources sources;
    Diagnostics diagnostics;
    Inputs inputs;
    ParsedInputs parsed;
    Compilation compilation;
    EvaluationStatus status;
    Arena names; // of its files
} Compiled;

// Free it with compiled_free, whatever its status.
Compiled *compile_inputs(const Input *inputs, size_t count, FlattenOptions options);
// Of files in instances/, which must flatten. A null name ends the list.
Compiled *compile_instance(const char *const *names, size_t most);
void compiled_free(Compiled *compiled);

#endif

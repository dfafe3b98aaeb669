// Parses and checks a model's text, for the type checker's tests.
#ifndef TESTS_FRONTEND_TYPES_CHECKED_H
#define TESTS_FRONTEND_TYPES_CHECKED_H

#include "frontend/types/check.h"

typedef struct {
    Arena trees;
    Sources sources;
    Diagnostics diagnostics;
    ItemVec items;
    Program program;
} Checked;

// `json` is a data file's text, or null.
void checked_init(Checked *checked, const char *model, const char *json, CheckOptions options);
void checked_free(Checked *checked);
// The first error, or null.
const Diagnostic *checked_error(const Checked *checked);
// The model's own global of that name, which must exist.
const Declaration *checked_global(const Checked *checked, const char *name);

#endif

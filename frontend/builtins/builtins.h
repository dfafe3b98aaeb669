// The built-ins that work on fixed values, or on the shape of an array whatever it holds. Their
// signatures are declared in frontend/library/std/par_*.mzn.
#ifndef FRONTEND_BUILTINS_BUILTINS_H
#define FRONTEND_BUILTINS_BUILTINS_H

#include "frontend/flatten/builtin.h"

size_t par_builtin_table_count(void);
BuiltinTable par_builtin_table(size_t position);

#endif

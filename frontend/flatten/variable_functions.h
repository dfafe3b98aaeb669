// Built-in functions of variables: abs, min, max, product, the float functions, and those of set
// variables. Each also takes fixed values, as it must on a solution.
#ifndef FRONTEND_FLATTEN_VARIABLE_FUNCTIONS_H
#define FRONTEND_FLATTEN_VARIABLE_FUNCTIONS_H

#include "frontend/flatten/builtin.h"

BuiltinTable variable_function_table(void);

#endif

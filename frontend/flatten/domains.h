// What a declared type-inst means: the variables that it makes, and the values that it admits.
#ifndef FRONTEND_FLATTEN_DOMAINS_H
#define FRONTEND_FLATTEN_DOMAINS_H

#include "frontend/flatten/evaluator.h"

// For a declaration with no value. Undefined if a domain is empty.
Value new_variables(Evaluator *evaluator, const Declaration *declaration);
Value new_anonymous_variable(Evaluator *evaluator, const Expr *expr);

// Requires the value to lie in the declared domain, and returns it or else the undefined value.
// Index sets other than those declared are an error.
Value conform(Evaluator *evaluator, const Declaration *declaration, Value value);

#endif

// `deopt` of an absent integer variable is zero in MiniZinc, and models rely on that. Our optional
// variables leave their content free while absent, so a model's `deopt` must ask for the zero.
// Where the text shows that the value matters only while the variable occurs, as in
// `occurs(x) -> deopt(x) > 1`, the content serves as it is, which keeps the flat model plain.
#ifndef FRONTEND_TYPES_PRESENCE_H
#define FRONTEND_TYPES_PRESENCE_H

#include "frontend/types/checker.h"

// Adds to `outer` that a condition, written in this scope, has the given truth.
const Guard *add_guard(const Scope *scope, const Guard *outer, const Ast *condition, bool truth);
// The scope of an expression that matters only if the condition has the given truth.
const Scope *guarded_scope(const Scope *scope, const Ast *condition, bool truth);

// The call as it is, unless it is a model's `deopt` of integers that may be absent.
Expr *zero_where_absent(const Scope *scope, const AstCall *source, Expr *call);

#endif

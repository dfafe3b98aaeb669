// assert, trace, redundant_constraint and the others that decide whether, and when, their
// arguments are evaluated.
#ifndef FRONTEND_FLATTEN_PRELUDES_H
#define FRONTEND_FLATTEN_PRELUDES_H

#include "frontend/flatten/bindings.h"

// Null if the library function of this name is an ordinary one.
const Prelude *find_prelude(const char *name);

// For a call that is not Boolean, and for one that is.
Value evaluate_with_prelude(Evaluator *evaluator, const Expr *call, const Prelude *prelude);
Operand flatten_with_prelude(Evaluator *evaluator, const Expr *call, const Prelude *prelude,
                             Context context);

#endif

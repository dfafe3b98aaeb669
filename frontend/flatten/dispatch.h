// The choice of an overload by which arguments are fixed. See frontend/types/refinements.h.
#ifndef FRONTEND_FLATTEN_DISPATCH_H
#define FRONTEND_FLATTEN_DISPATCH_H

#include "frontend/flatten/evaluator.h"

// The best of the function's refinements that takes these arguments; null if none does.
const Function *refinement_for(Evaluator *evaluator, const Function *function,
                               const Value *arguments);

#endif

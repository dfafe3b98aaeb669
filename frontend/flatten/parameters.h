// The data that a constraint reads, for a report to show beside it.
#ifndef FRONTEND_FLATTEN_PARAMETERS_H
#define FRONTEND_FLATTEN_PARAMETERS_H

#include "frontend/flatten/members.h"

// Gives the member each single parameter that its expression names, such as due[j], with the value
// that it has under the bindings in hand.
void note_parameters(Evaluator *evaluator, const Expr *expr, Member *member, Arena *arena);

#endif

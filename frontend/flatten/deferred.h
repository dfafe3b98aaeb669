// Output that a constraint adds. Its text is evaluated on each solution, so the locals that it
// reads are kept.
#ifndef FRONTEND_FLATTEN_DEFERRED_H
#define FRONTEND_FLATTEN_DEFERRED_H

#include "frontend/flatten/evaluator.h"

void defer_output(Evaluator *evaluator, const char *section, const Expr *text, bool is_json);

#endif

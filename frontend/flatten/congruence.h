// Equal calls give equal results. That is part of a model's meaning if one of its functions makes a
// variable with no definition. The memo spares most such calls, but arguments may differ in form,
// or be made equal by constraints, and contexts may differ. So the calls that are made are
// recorded, and at the end those whose arguments have the same value numbers get their results
// equated.
//
// Calls that saw different answers from lb, ub and the like are not the same function of their
// arguments, and stay apart.
#ifndef FRONTEND_FLATTEN_CONGRUENCE_H
#define FRONTEND_FLATTEN_CONGRUENCE_H

#include "frontend/flatten/memo.h"

typedef struct {
    const Function *function;
    const Value *arguments;
    const Expr *part;    // the expression of the function's body that gave the outcome
    Residue reflections; // what Evaluator.reflections has gained during the call
    Outcome outcome;
} MadeCall;

void record_call(Evaluator *evaluator, MadeCall call);
// Returns false if that makes the model inconsistent.
bool equate_equal_calls(Evaluator *evaluator);
void free_recorded_calls(Evaluator *evaluator);

#endif

// Remembered calls. The builder already shares equal constraints, so most calls need only be made
// again. A function's calls are remembered once it has made a variable with no definition, which
// nothing else would share, or has recursed, or if it is annotated cache_result. Costly calls
// are remembered too, for as long as enough of them come again. On a solution, only
// cache_result counts, and nothing is kept for the next one.
//
// A call is known by its fingerprint, so that no argument need be kept.
#ifndef FRONTEND_FLATTEN_MEMO_H
#define FRONTEND_FLATTEN_MEMO_H

#include "frontend/flatten/evaluator.h"

Residue fingerprint_of_call(Evaluator *evaluator, const Function *function, const Value *arguments);

typedef struct {
    Value value;
    Operand defined;
} Outcome;

// Replaces the conditions from the first on by one literal, for an outcome to keep.
Operand gather_conditions(Evaluator *evaluator, size_t first);
// `context` is the one that the outcome's literals were built in. Returns the lasting copy.
Outcome remember(Evaluator *evaluator, Residue call, Context context, Outcome outcome);
bool recall(const Evaluator *evaluator, Residue call, Context context, Outcome *outcome);
// The scans too: see scans.h.
void forget_all(Evaluator *evaluator);

#endif

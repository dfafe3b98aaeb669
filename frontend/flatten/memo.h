// Remembered calls. The builder already shares equal constraints, so most calls need only be made
// again. A function's calls are remembered once it has made a variable with no definition, which
// nothing else would share, or has recursed, or if it is annotated cache_result. Costly calls
// are remembered too, for as long as enough of them come again.
//
// A call is known by 96 bits of a hash of its arguments, so that no argument need be kept.
#ifndef FRONTEND_FLATTEN_MEMO_H
#define FRONTEND_FLATTEN_MEMO_H

#include "frontend/flatten/evaluator.h"

typedef struct {
    uint64_t first, second;
} Fingerprint;

Fingerprint fingerprint_of_value(Value value);
Fingerprint fingerprint_of_call(const Function *function, const Value *arguments);

typedef struct {
    Value value;
    Operand defined;
} Outcome;

// `context` is the one that the outcome's literals were built in.
void remember(Evaluator *evaluator, Fingerprint call, Context context, Outcome outcome);
bool recall(const Evaluator *evaluator, Fingerprint call, Context context, Outcome *outcome);

#endif

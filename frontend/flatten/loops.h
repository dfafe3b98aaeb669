// Runs a comprehension's generators, so that a consumer can take its items one at a time.
#ifndef FRONTEND_FLATTEN_LOOPS_H
#define FRONTEND_FLATTEN_LOOPS_H

#include "frontend/flatten/evaluator.h"

typedef enum { LOOP_GOES_ON, LOOP_ENDS, LOOP_UNDEFINED } LoopStatus;

// A consumer embeds this as its first member.
typedef struct Loop {
    const Comprehension *comprehension;
    // Called with the generators' slots bound. What it allocates is taken back afterwards, unless
    // it adds to `kept_count`.
    LoopStatus (*visit)(Evaluator *evaluator, struct Loop *loop);
    const Expr *guard; // an equality without which an item adds nothing; may be null
    size_t kept_count;
    bool makes_array;
    uint64_t serial; // tells this run from every other
} Loop;

// The equality of parameters that the condition tests first and cannot hold without, or null.
const Expr *guard_of(const Expr *condition);

// Returns LOOP_GOES_ON if every binding was visited.
LoopStatus run_loop(Evaluator *evaluator, Loop *loop);

#endif

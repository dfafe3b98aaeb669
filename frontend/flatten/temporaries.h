// Takes back the evaluator's arena, so that memory grows with the flat model and not with the work.
#ifndef FRONTEND_FLATTEN_TEMPORARIES_H
#define FRONTEND_FLATTEN_TEMPORARIES_H

#include "frontend/flatten/evaluator.h"

static inline void release_temporaries(Evaluator *evaluator, ArenaMark mark) {
    if (LIKELY(evaluator->arena.block == mark.block)) {
        evaluator->arena.next = mark.next;
    } else {
        arena_release(&evaluator->arena, mark);
    }
}

Value release_all_but_boxed(Evaluator *evaluator, ArenaMark mark, Value kept);

// Returns the kept value, which may have moved. Nothing is released where the value is most of
// what was allocated since the mark.
static inline Value release_all_but(Evaluator *evaluator, ArenaMark mark, Value kept) {
    if (value_is_boxed(kept)) return release_all_but_boxed(evaluator, mark, kept);
    release_temporaries(evaluator, mark);
    return kept;
}

#endif

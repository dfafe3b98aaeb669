// Gives new variables and constraints their origin. An origin under which nothing was built is
// taken back, so the model keeps only those that it needs.
#ifndef FRONTEND_FLATTEN_ORIGINS_H
#define FRONTEND_FLATTEN_ORIGINS_H

#include "frontend/flatten/evaluator.h"

typedef struct {
    uint32_t origin; // zero if none was begun
    uint32_t outer;
    size_t model_size;
    uint32_t outer_place; // as in PlaceTimes
} OriginMark;

// The origin of a whole item, which is always kept.
OriginMark origin_begin_item(Evaluator *evaluator, Location location, const char *name);
OriginMark origin_begin_step(Evaluator *evaluator, const Step *step);
void origin_end_begun(Evaluator *evaluator, const OriginMark *mark);

static inline OriginMark origin_begin(Evaluator *evaluator, const Step *step) {
    if (LIKELY(!evaluator->options.keep_origins)) return (OriginMark){0};
    return origin_begin_step(evaluator, step);
}

static inline void origin_end(Evaluator *evaluator, const OriginMark *mark) {
    if (UNLIKELY(mark->origin != 0)) origin_end_begun(evaluator, mark);
}

#endif

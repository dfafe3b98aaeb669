// The tests' oracle: every solution of a small integer model, found with nothing but the checker.
// A variable with a wide domain must be confined to a few values by a MEMBER constraint that
// always holds, or by two that have opposite enforcers.
#ifndef TESTS_SUPPORT_BRUTE_FORCE_H
#define TESTS_SUPPORT_BRUTE_FORCE_H

#include "model/model.h"

// Full assignments, one after another.
typedef struct {
    size_t width, count;
    VEC(Number) values;
} Solutions;

static inline const Number *solutions_at(const Solutions *solutions, size_t position) {
    return solutions->values.items + position * solutions->width;
}

static inline void solutions_add(Solutions *solutions, const Number *assignment) {
    VEC_APPEND(&solutions->values, assignment, solutions->width);
    solutions->count++;
}

static inline void solutions_free(Solutions *solutions) {
    VEC_FREE(&solutions->values);
}

// Initialises `solutions` with up to `most` of them. Returns false if the model is too large.
bool brute_force(const Model *model, size_t most, Solutions *solutions);

#endif

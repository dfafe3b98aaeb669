// The constraints that keep no tally, measured from their operands' values.
#ifndef HEURISTICS_LOCAL_MEASURES_H
#define HEURISTICS_LOCAL_MEASURES_H

#include <math.h>

#include "heuristics/local/tracker.h"

// What a sum's excess is measured in: its mean coefficient.
double measure_unit(const int64_t *coefficients, uint32_t count);

// The root keeps one wide sum from drowning all the clauses.
static inline double measure_excess(double excess, double unit) {
    return excess <= 0 ? 0 : sqrt(excess / unit);
}

// Zero exactly if the relation holds, and otherwise at least 1.
double measure_distance(const Constraint *constraint, Reading *reading);
// Of a kind whose last argument is its result: what the variable there should be. Where the
// function is undefined, any value.
Wide measure_result(const Constraint *constraint, Reading *reading);
// Whether no global of the model is measured more coarsely or more slowly than its expansion.
bool measures_grade_all(const Model *model);

#endif

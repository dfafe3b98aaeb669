// How far each variable can reach in a model whose integers have no limit: interval propagation in
// which an open side is infinite.
#ifndef MODEL_CLIPPING_REACH_H
#define MODEL_CLIPPING_REACH_H

#include "model/model.h"

// The solutions whose existence a claim denies. A zeroed one stands for all solutions.
typedef struct {
    const Number
        *best; // if set, they tie with it on the objectives before `stage`, and beat it there
    size_t stage;
    // The magnitude of a further condition on them: a bound of that objective, or in a model with
    // none, that they differ from solutions whose values are no larger.
    double largest;
    // They differ from each of these solutions, given by the values of the model's outputs.
    const Int64Vec *listed;
} Rivals;

// Writes an interval for each variable. Returns false if there are no rivals at all.
bool reach_of_rivals(const Model *model, Rivals rivals, Interval *reach);
// Narrows the intervals until no integer is open, or little is gained. Returns false if one
// empties.
bool reach_propagate(const Model *model, Interval *reach);

static inline Interval operand_reach(const Interval *reach, Operand operand) {
    Interval interval = reach[operand_variable(operand)];
    return operand_is_negated(operand) ? (Interval){1 - interval.upper, 1 - interval.lower}
                                       : interval;
}

static inline double reach_magnitude(Interval interval) {
    return fmax(-interval.lower, interval.upper);
}

// Whether an integer may pass the limit, or a float has no bound.
bool reach_is_open(const Model *model, const Interval *reach, Operand operand);

#endif

// Interval propagation over the float constraints of a lowered model (Benhamou and others,
// "Revising hull and box consistency", 1999). A box has an interval for each variable, integers
// too.
//
// The ends of an interval stand for numbers as real.h says. Only a strict inequality fails a box
// over a miss of less than ROUNDING_MISS, and only where nothing has been rounded.
#ifndef MODEL_FLOATS_NARROWER_H
#define MODEL_FLOATS_NARROWER_H

#include "model/floats/constants.h"
#include "model/structure/occurrences.h"

typedef struct {
    uint32_t variable, constraint;
    uint32_t previous; // one more than the place of the variable's narrowing before this, or 0
    bool is_traced;
} Narrowing;

typedef struct {
    const Model *model;
    IndexVec constraints; // the float ones
    OccurrenceIndex occurrences;
    Interval *box;
    IndexVec queue;
    bool *is_queued;
    VEC(Narrowing) trail; // of the last run
    uint32_t *latest;     // by variable: one more than the place of its last narrowing, or 0
    uint64_t work;
} Narrower;

void narrower_init(Narrower *narrower, const Model *model);
void narrower_free(Narrower *narrower);

// Returns false if the box has no solution. Variable 0 then has the last narrowing.
bool narrower_run(Narrower *narrower, Interval *box);
// Goes on from a run that succeeded, in its box, once these variables have been narrowed there. The
// trail goes on too.
bool narrower_resume(Narrower *narrower, const IndexVec *narrowed);
// Adds to the list each variable on whose first bounds the last bounds of the listed ones depend.
void narrower_trace(Narrower *narrower, IndexVec *variables);

static inline Interval box_interval(const Interval *box, Operand operand) {
    Interval interval = box[operand_variable(operand)];
    return operand_is_negated(operand) ? (Interval){1 - interval.upper, 1 - interval.lower}
                                       : interval;
}

#endif

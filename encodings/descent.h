// Turns any solution of a formula into the one that the search annotation would find first, by
// fixing the annotation's variables in turn to the best value that leaves it satisfiable. It goes
// only as far as the order is known without propagation: up to the first choice of variable other
// than input_order, or a random choice of value.
#ifndef ENCODINGS_DESCENT_H
#define ENCODINGS_DESCENT_H

#include "encodings/encoder.h"

typedef enum { WISH_GRANTED, WISH_REFUSED, WISH_ABANDONED } WishOutcome;

typedef struct {
    const Model *model;
    Encoder *encoder;
    const Number *solution;
    // Solves under an assumption that is no constant, and on success replaces the solution.
    WishOutcome (*wish)(void *context, Literal assumption);
    void *context;
} Descent;

// It adds unit clauses, so the formula loses other solutions.
void descend_annotation(const Descent *descent);

#endif

// What the parts of facts_gather share.
#ifndef MODEL_STRUCTURE_FACTS_GATHERER_H
#define MODEL_STRUCTURE_FACTS_GATHERER_H

#include "model/structure/facts/facts.h"

typedef struct {
    Facts *facts;
    Splitter *splitter;
    const Model *model;
    uint32_t source; // the constraint in hand
} Gatherer;

static inline bool fits_a_fact(int64_t number) {
    return number >= -FACT_LIMIT && number <= FACT_LIMIT;
}

// Reads a linear or a counting constraint term by term.
void gather_sums(Gatherer *gatherer, const Constraint *constraint);
// scale * total <= point. With OPERAND_FALSE for the point, the total keeps to its upper bound.
void gather_sum_below(Gatherer *gatherer, Operand total, int64_t scale, Operand point);
void gather_cost(Gatherer *gatherer, Objective objective);
void inline_maxima(Facts *facts, const bool *is_maximum);
void find_blocking(Facts *facts);
// A priced point that pushes no other, such as a tardiness, passes its price on to what pushes it.
void pass_prices_on(Facts *facts);

void gather_tasks(Gatherer *gatherer, const Constraint *constraint);
void gather_lanes(Gatherer *gatherer, const Constraint *diffn);

#endif

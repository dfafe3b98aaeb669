// An objective unfolded into weighted terms, by substituting the linear constraints that define it
// and its parts. In every solution the cost, which is the objective or its negation, is at least
// the constant plus the terms.
#ifndef MODEL_STRUCTURE_COST_TERMS_H
#define MODEL_STRUCTURE_COST_TERMS_H

#include "model/model.h"

typedef struct {
    int64_t weight; // of either sign
    uint32_t variable;
} CostTerm;

// The magnitudes of the constant and the terms add up to at most INTEGER_LIMIT.
typedef struct {
    VEC(CostTerm) terms;
    int64_t constant;
} CostTerms;

// The caller frees the terms.
CostTerms cost_terms_of(const Model *model, Objective objective);

#endif

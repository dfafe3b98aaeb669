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

typedef VEC(CostTerm) CostTermVec;

typedef struct {
    int64_t multiplier; // negative only for an equation
    uint32_t constraint;
} CostRow;

// The magnitudes of the constant and the terms add up to at most INTEGER_LIMIT.
typedef struct {
    CostTermVec terms;
    int64_t constant;
    VEC(CostRow) rows; // the cost and these multiples of sum - limit add up to the above
    // The variables of every linear that holds the objective, also of those that the terms do not
    // come from, such as the bounds on a makespan. A weight is 1 if the variable pushes the cost up
    // by rising, and -1 if by falling. A variable may repeat.
    CostTermVec directions;
    uint64_t work; // the occurrences and the terms of rows that the unfolding read
} CostTerms;

// It stops at the parts that make good terms for a search: Booleans, and those that occur often.
CostTerms cost_terms_of(const Model *model, Objective objective);
void cost_terms_free(CostTerms *cost);

typedef bool LeafTest(const void *context, uint32_t variable);

// The weights alone, unfolded down to the variables that the test picks, or as far as it can. Only
// the objective itself is replaced through an inequality, so each part is counted exactly. The
// variables need no bounds. The caller frees the terms.
CostTermVec cost_weights_of(const Model *model, Objective objective, LeafTest *is_leaf,
                            const void *context);

#endif

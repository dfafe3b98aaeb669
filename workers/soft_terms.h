// The terms of the cost, as a core-guided search assumes them to be at their minima. The heavy
// terms come first (stratification), and a sum that a core has given waits until the older terms
// have no core left (weight-aware core extraction: Berg and Järvisalo, 2017).
#ifndef WORKERS_SOFT_TERMS_H
#define WORKERS_SOFT_TERMS_H

#include "workers/searcher.h"

typedef struct {
    int64_t weight; // what is left of it; never negative
    View view;
    bool is_waiting;
} Soft;

typedef struct {
    const Solver *solver;
    VEC(Soft) terms;
    int64_t stratum; // lighter terms are not assumed yet
} SoftTerms;

// The searcher must be open. The caller frees the terms.
SoftTerms soft_terms_of(Searcher *searcher);
// At level 0: whether the term is to be assumed, and if so by which bound.
bool soft_terms_assumption(const SoftTerms *softs, size_t place, Bound *assumption);
// Admits the waiting sums, or else lighter terms. Returns false if all terms are assumed already.
bool soft_terms_widen(SoftTerms *softs);
// If a member has risen since it was assumed, the bound has too, and the core is spent.
bool core_is_spent(const Solver *solver, const BoundVec *core);

#endif

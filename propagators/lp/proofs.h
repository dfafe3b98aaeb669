// Pruning by a sum of whole multiples of rows. The sum is an exact inequality, however badly the
// multipliers were rounded, and it prunes and explains as any linear constraint does. From the
// simplex's duals, that gives both the bound on the cost and reduced-cost fixing.
#ifndef PROPAGATORS_LP_PROOFS_H
#define PROPAGATORS_LP_PROOFS_H

#include "lcg/box.h"
#include "lcg/reason.h"
#include "lp/cuts.h"
#include "propagators/lp/columns.h"

// Only the terms that had risen above their root bounds are kept; the others are in the limit.
typedef struct {
    StoredWide limit;
    size_t first_term, first_multiple;
    uint32_t term_count, multiple_count;
} Proof;

typedef struct {
    Term term; // whose upper bound fell; its coefficient is zero for a conflict
    uint32_t proof;
    uint32_t place; // of the term in the proof, or NO_TERM
} Inference;

// The proofs behind what is on the trail. A zeroed one is empty. It must never move.
typedef struct {
    VEC(Proof) proofs;
    VEC(Term) terms;
    MultipleVec multiples;
    VEC(Inference) inferences;
    int64_t live_inferences; // backtracks
    EntryVec entries;
} Proofs;

// The rows' norms, times their multipliers, must add up to less than 2^61, and only an equation's
// multiplier may be negative. Returns false on a conflict.
bool proofs_prune(Proofs *proofs, const Columns *columns, const MultipleVec *rows,
                  const Propagator *propagator);
void proofs_explain(const Proofs *proofs, Reason *reason, uint32_t detail, Bound needed);
// Adds up the rows of each proof afresh, and says whether one of the sums is violated in the box.
bool proofs_check(const Proofs *proofs, const Columns *columns, const Box *box);
void proofs_free(Proofs *proofs);

#endif

// The rows of a linear relaxation, as inequalities that the verifier has confirmed. Each is derived
// from the constraint that it relaxes when an inference first rests on it.
#ifndef PROVER_ROWS_H
#define PROVER_ROWS_H

#include "propagators/lp/relaxation.h"
#include "prover/lexicon.h"
#include "prover/lowering.h"

// A zeroed one has no relaxation.
typedef struct {
    const Relaxation *relaxation;
    const Lowering *lowering;
    Lexicon *lexicon;
    IndexVec definitions; // by twice the row, plus one for its negation: one more than it, or 0
} RowProofs;

// If the cause is the relaxation's, gives the sum behind it, outside all blocks. A row that cannot
// be confirmed is NO_CONSTRAINT there.
bool row_proofs_explain(RowProofs *rows, Cause cause, ScaledPartVec *summands);
void row_proofs_free(RowProofs *rows);

#endif

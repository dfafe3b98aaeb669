// Probing at level 0: each variable's domain is split, and both sides are tried. A side that fails
// is learnt against; a bound that both give is a fact; and a Boolean that follows the split both
// ways is equivalent to it.
#ifndef LCG_PROBING_H
#define LCG_PROBING_H

#include "lcg/solver.h"

// A zeroed one starts at the first variable.
typedef struct {
    uint32_t next_variable;
    uint64_t findings;
} RootProber;

// From a fixpoint at level 0, goes on round the variables for about `budget` work, or once round.
// It ends at level 0 unless it was stopped.
Propagation probe(RootProber *prober, Solver *solver, uint64_t budget);
// After a probe has failed: learns from conflicts until level 0 is at a fixpoint again.
Propagation probe_recover(Solver *solver);

#endif

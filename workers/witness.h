// The witness check. Given a known solution, the solve ends with an internal error at the first
// clause, nogood, root bound, cut, lemma or claim that excludes it, for as long as no solution as
// good has been found.
//
// Presolve may drop the solution itself in favour of one that is as good, so it is first *placed*:
// a plain search looks for such a solution of the workers' model, as near to it as it can.
#ifndef WORKERS_WITNESS_H
#define WORKERS_WITNESS_H

#include "workers/shared.h"

struct Witness {
    int64_t cost;
    Number *placed;  // a solution of the workers' model; null if none was found in time
    Int64Vec lowers; // its extension to the variables that loading makes, by side
};

// For the objective that is being taken up. Null if the request has no witness, or if that is worse
// than the best solution on an earlier objective.
Witness *witness_place(Shared *shared);
void witness_free(Witness *witness);
// Whether the incumbent has the witness's outputs.
bool witness_is_repeated(const Shared *shared);
bool witness_violates_lemma(const Witness *witness, const LemmaList *lemmas);

// Judges the verdict of a whole solve, whichever way it was reached.
void witness_check_result(const Model *model, const SolveRequest *request, SolveResult *result);

#endif

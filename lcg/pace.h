// A rule that bounds a result by the lowest of some open choices can creep round a cycle of
// inequalities, as in `s[j] < s[i]` for every j. No sum of rows refutes that while the choice is
// open. So the rule waits, and the search tries the choice that holds the bound back: with that
// made, the cycle is one of rows. The trial is taken back unless it fails.
#ifndef LCG_PACE_H
#define LCG_PACE_H

#include "lcg/solver.h"

typedef struct {
    uint64_t epoch;
    uint32_t steps; // since the level last changed
    bool has_crept;
} Pace;

// Notes a step of the view's lower bound to this value, and says whether it is one of very many.
bool pace_is_creeping(const Solver *solver, Pace *pace, View view, int64_t value);
// Whether the rule should leave the view's lower bound below this value for now. It must be
// implied by other rules once the choice, which may be made already, is.
bool pace_must_wait(Solver *solver, Pace *pace, View view, int64_t value, Literal choice);

#endif

// How a neighbourhood search learns what pays. Each of its ways of searching is an arm, which is
// drawn in proportion to what it has lately gained for its work.
#ifndef BASE_BANDIT_H
#define BASE_BANDIT_H

#include <stddef.h>

#include "base/random.h"

enum { ROUNDS_TO_SETTLE = 8 }; // the arms take turns until each has had this many

typedef struct {
    double gains, work; // both fade
    uint64_t rounds;
} Arm;

// Returns the place of the arm to play next.
size_t arm_draw(const Arm *arms, size_t count, Random *random);
// Ends a round. An ordinary success gains about 1.
void arm_credit(Arm *arm, double gain, uint64_t work);
// After arm_credit: the fraction of the model that the arm is to set free next. It grows if the
// search was finished, up to 1, and shrinks if not, by steps that start large.
double arm_resize(const Arm *arm, double fraction, bool was_finished);

#endif

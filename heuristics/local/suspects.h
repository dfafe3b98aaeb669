// Draws a choice that is to blame for a value or a violation. It goes back through the definitions,
// and at each prefers an input that could move the result the way that is wanted.
#ifndef HEURISTICS_LOCAL_SUSPECTS_H
#define HEURISTICS_LOCAL_SUSPECTS_H

#include "base/random.h"
#include "heuristics/local/network.h"

// A draw that fails has variable 0.
typedef struct {
    uint32_t variable;
    int direction; // 1 if it should rise, -1 if it should fall, 0 if either may do
    int64_t step;  // that would just turn the last sum on the way, or 0 if that is not known
} Suspect;

Suspect suspect_of_value(Network *network, Random *random, Suspect wanted);
Suspect suspect_of_violation(Network *network, Random *random, uint32_t index);
// Another choice that the variable meets in a constraint, or in one that reads its results.
uint32_t draw_relative(Network *network, Random *random, uint32_t variable);

#endif

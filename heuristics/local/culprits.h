// Draws a choice that is to blame for a constraint's violation. It goes back through the
// definitions, and at each prefers an input that could move the result the way that is wanted.
#ifndef HEURISTICS_LOCAL_CULPRITS_H
#define HEURISTICS_LOCAL_CULPRITS_H

#include "base/random.h"
#include "heuristics/local/network.h"

typedef struct {
    const Node *node;
    Part part;
    int direction; // 1 if its variable should rise, -1 if it should fall, 0 if either may do
} Culprit;

Part draw_part(Network *network, Random *random, const Node *node);
// Its variable has no definition. It may fail, with variable 0.
Culprit draw_culprit(Network *network, Random *random, const Node *violated);

#endif

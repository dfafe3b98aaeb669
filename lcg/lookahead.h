// Choosing where to halve a search. Activity says which literals matter, but one side of such a
// literal is often trivial. So the most active ones are tried both ways, and the one whose sides
// both propagate most is taken (Heule, Kullmann, Wieringa and Biere, "Cube and conquer", 2011).
#ifndef LCG_LOOKAHEAD_H
#define LCG_LOOKAHEAD_H

#include "lcg/search.h"

// At a fixpoint, to which it returns. `*split` is an open bound on a named variable, or BOUND_FALSE
// if it has found none. Returns false if the user has asked for a stop.
bool lookahead_choose(Search *search, Bound *split);

#endif

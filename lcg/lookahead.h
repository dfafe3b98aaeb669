// Choosing where to halve a search. Activity says which literals matter, but one side of such a
// literal is often trivial. So the most active ones are tried both ways, and the one whose sides
// both narrow the domains most is taken (Heule, Kullmann, Wieringa and Biere, "Cube and conquer",
// 2011). A domain counts by how many conflicts its variable has lately been involved in.
#ifndef LCG_LOOKAHEAD_H
#define LCG_LOOKAHEAD_H

#include "lcg/search.h"

typedef struct {
    Bound bound; // open, on a named variable, and the side that narrows more; or BOUND_FALSE
    double part; // of the search that is likely to lie on that side
} Halving;

static inline bool lookahead_can_start(const Search *search, size_t level) {
    return search->trial_level == 0 && solver_level(search->solver) >= level;
}

// Goes back from a fixpoint to this level. The involvements fade with each call. Returns false if
// the user has asked for a stop.
bool lookahead_choose(Search *search, size_t level, Halving *halving);

#endif

// The difference graph: all inequalities `enforcer -> a + b <= k` and `enforcer -> a + b + c <= k`
// over sides share one propagator. x + d <= y is such an inequality, with d a constant or a
// variable.
#ifndef PROPAGATORS_DIFFERENCE_DIFFERENCE_H
#define PROPAGATORS_DIFFERENCE_DIFFERENCE_H

#include "propagators/linear/sum.h"
#include "propagators/load/loader.h"

bool difference_accepts(const Sum *sum);
// At level 0.
void difference_post(Loader *loader, const Sum *sum);

// Looks for an enforcer that the graph already has for start + duration <= later, or for more of a
// gap than that. It is LITERAL_TRUE for an edge that always holds.
bool difference_find_enforcer(Loader *loader, View start, View duration, View later,
                              Literal *enforcer);

// At the base level of a scope: start + duration <= later, until difference_forget_scoped, which
// must be called when the scope has closed. Returns false on a conflict.
bool difference_post_scoped(Loader *loader, View start, View duration, View later);
void difference_forget_scoped(Loader *loader);

#endif

// Posting all_different: an at-most-one for each value where the domains are narrow, and stronger
// reasoning on top as the constraint's annotation and the settings ask.
#ifndef PROPAGATORS_ALL_DIFFERENT_ALL_DIFFERENT_H
#define PROPAGATORS_ALL_DIFFERENT_ALL_DIFFERENT_H

#include "propagators/all_different/value_graph.h"

// Whether the domains are narrow enough to be read by value.
bool all_different_suits_values(const Model *model, OperandSpan items);
// The graph must last as long as the solver. Returns false if there are too few values.
bool all_different_post(Loader *loader, const ValueGraph *graph, IntSet may_repeat,
                        Strength strength);

#endif

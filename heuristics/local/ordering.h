// Lexicographic orders and value precedence mostly break a symmetry, and would wall a local search
// in. So it may leave them out, and bring each solution into order by that symmetry. Whether the
// model really has it shows only when the result is checked.
#ifndef HEURISTICS_LOCAL_ORDERING_H
#define HEURISTICS_LOCAL_ORDERING_H

#include "model/structure/definitions.h"

// Marks as implied those that are over choices alone, and lists them.
void ordering_set_aside(Model *model, const Definitions *definitions, IndexVec *orders);
// Permutes the values of their choices until the orders hold, or gives up. Returns the work done.
uint64_t ordering_restore(const Model *model, const IndexVec *orders, Number *values);

#endif

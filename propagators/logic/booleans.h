// Constraints that become clauses.
#ifndef PROPAGATORS_LOGIC_BOOLEANS_H
#define PROPAGATORS_LOGIC_BOOLEANS_H

#include "propagators/load/posters.h"

Poster post_clause, post_xor, post_at_most_one, post_member;

// A literal that occurs twice is false.
void booleans_post_at_most_one(Loader *loader, const Literal *literals, uint32_t count);
// A literal that is true exactly when both are.
Literal booleans_conjunction(Solver *solver, Literal left, Literal right);

#endif

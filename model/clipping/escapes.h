// Which variables may need a value beyond the limit on integers. Those that propagation leaves open
// fall into groups that share no constraint. With all other variables fixed, a group's constraints
// are mostly a choice among systems of linear inequalities. If such a system has an integer
// solution, it has one within n * D * (B + 1): n counts the variables, B bounds the constants and D
// the subdeterminants (Schrijver, "Theory of Linear and Integer Programming", chapter 17).
//
// Differences x - y <= k are totally unimodular, so D is at most the product of the n largest
// 1-norms of the other rows.
#ifndef MODEL_CLIPPING_ESCAPES_H
#define MODEL_CLIPPING_ESCAPES_H

#include "model/clipping/reach.h"

// Fills an empty list with the variables. If there is a rival, there is one in which no other
// passes the limit.
void find_escapes(const Model *model, Rivals rivals, IndexVec *escapes);

#endif

#ifndef PROPAGATORS_ORDERING_LEX_H
#define PROPAGATORS_ORDERING_LEX_H

#include "lcg/solver.h"

// left < right or left <= right, in lexicographic order. It keeps the arrays, and may change them.
void lex_post(Solver *solver, View *left, View *right, uint32_t length, bool is_strict);

#endif

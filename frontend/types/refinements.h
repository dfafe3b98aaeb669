// MiniZinc chooses among overloads again once it has the arguments: one of a var type that is fixed
// counts as par, and one that surely occurs is not opt. The overloads that can then win are found
// here, and the flattener picks one.
#ifndef FRONTEND_TYPES_REFINEMENTS_H
#define FRONTEND_TYPES_REFINEMENTS_H

#include "frontend/types/checker.h"

// Sets the refinements of one of the model's own functions.
void find_refinements(Checker *checker, Function *function);

#endif

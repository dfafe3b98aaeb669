// The items that declare nothing: constraints, the solve item and output items.
#ifndef FRONTEND_TYPES_ITEMS_H
#define FRONTEND_TYPES_ITEMS_H

#include "frontend/types/checker.h"

void check_constraint_item(Checker *checker, const Item *item);
void check_solve_item(Checker *checker, const Item *item);
void check_output_item(Checker *checker, const Item *item);

// Declares `_objective`, at its first use. Null for any other name, or if nothing is optimised.
Global *objective_as_global(Checker *checker, const char *name);
// Makes the solve item refer to `_objective`, if that is declared, so that it is flattened once.
void share_named_objective(Checker *checker);

#endif

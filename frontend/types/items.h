// The items that declare nothing: constraints, the solve item and output items.
#ifndef FRONTEND_TYPES_ITEMS_H
#define FRONTEND_TYPES_ITEMS_H

#include "frontend/types/checker.h"

void check_constraint_item(Checker *checker, const Item *item);
void check_solve_item(Checker *checker, const Item *item);
void check_output_item(Checker *checker, const Item *item);

#endif

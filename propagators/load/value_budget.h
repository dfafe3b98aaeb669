// Decides which integers get a literal for each of their values. That costs about 600 bytes a value
// in every engine, so past the setting `value_literals` some are left *lazy*: the global
// constraints then read them through propagators that make no literals.
//
// Integers are judged in classes by the size of their domains, the smallest first, so that the
// items of one array mostly fare alike. Disequalities have a budget of their own, as they suit
// domains of any size: past it, none of them makes its literals in advance.
#ifndef PROPAGATORS_LOAD_VALUE_BUDGET_H
#define PROPAGATORS_LOAD_VALUE_BUDGET_H

#include "propagators/load/loader.h"

// Once the variables are bound, and before any constraint is posted.
void value_budget_allot(Loader *loader);

// Whether the literals of a permutation's items would exceed the budget on their own.
bool value_budget_is_short(const Settings *settings, const Model *model, OperandSpan items);

// One that has got most of its literals for other reasons is lazy no longer.
bool is_lazy(const Loader *loader, View view);
bool any_is_lazy(const Loader *loader, const View *views, uint32_t count);
// Whether this is an array access with a lazy index.
bool is_lazy_access(Loader *loader, const Constraint *constraint);

#endif

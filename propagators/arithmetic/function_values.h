// Domain consistency for an arithmetic function that asks for it, by listing its solutions as a
// table. One with too many to list keeps to bounds.
#ifndef PROPAGATORS_ARITHMETIC_FUNCTION_VALUES_H
#define PROPAGATORS_ARITHMETIC_FUNCTION_VALUES_H

#include "propagators/load/loader.h"

// It does nothing for other constraints.
void function_values_post(Loader *loader, const Constraint *constraint);

#endif

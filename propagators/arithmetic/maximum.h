// The maximum of some views, for propagators that build on it.
#ifndef PROPAGATORS_ARITHMETIC_MAXIMUM_H
#define PROPAGATORS_ARITHMETIC_MAXIMUM_H

#include "propagators/load/loader.h"

// The items must last as long as the solver. They are overwritten.
void maximum_post(Loader *loader, View *items, uint32_t count, View result);

#endif

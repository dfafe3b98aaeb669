// Posts a constraint of any kind from its arguments, as a call of `lazuli_` + name does.
#ifndef FRONTEND_BUILD_GLOBALS_H
#define FRONTEND_BUILD_GLOBALS_H

#include "frontend/build/builder.h"

// It holds at the root. A constant array is shared with an equal one that the model has already.
void build_global(Builder *builder, Kind kind, const Argument *arguments);

#endif

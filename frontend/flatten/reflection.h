// Built-ins that look at values as they are during flattening: bounds, domains and fixedness, the
// two halves of an optional value, and conversions.
#ifndef FRONTEND_FLATTEN_REFLECTION_H
#define FRONTEND_FLATTEN_REFLECTION_H

#include "frontend/flatten/builtin.h"

// Those whose answers depend on how far the domains have been narrowed, and the others.
BuiltinTable domain_reflection_table(void);
BuiltinTable reflection_table(void);

#endif

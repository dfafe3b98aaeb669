// What a linear constraint at the root says about domains, as far as later expressions need it for
// their own bounds. The rest is left to presolve.
#ifndef FRONTEND_BUILD_NARROWING_H
#define FRONTEND_BUILD_NARROWING_H

#include "frontend/build/normal_sum.h"

// Gives a bound to a variable that has none, and one domain to the two sides of x = y + c.
void narrow_by_linear(Builder *builder, Kind kind, const NormalSum *sum, int64_t limit);

#endif

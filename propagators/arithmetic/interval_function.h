// Bounds propagation for result = left op right, from nothing but the operation's image of two
// intervals. The result is kept within the image. An operand loses the longest stretch at either
// end whose image misses the result, which a search by doubling finds. An explanation widens the
// bounds of the time for as long as the image still misses.
#ifndef PROPAGATORS_ARITHMETIC_INTERVAL_FUNCTION_H
#define PROPAGATORS_ARITHMETIC_INTERVAL_FUNCTION_H

#include "lcg/solver.h"
#include "propagators/arithmetic/operations.h"

void interval_function_post(Solver *solver, const Operation *operation, View left, View right,
                            View result);

#endif

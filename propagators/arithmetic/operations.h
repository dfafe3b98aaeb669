// The nonlinear operations on integers, at points and on intervals.
#ifndef PROPAGATORS_ARITHMETIC_OPERATIONS_H
#define PROPAGATORS_ARITHMETIC_OPERATIONS_H

#include <stdbool.h>

#include "base/int_set.h"

// Values beyond INTEGER_LIMIT are cut off one step beyond it, where no variable can be.
typedef struct {
    // Returns false where the operation is undefined.
    bool (*apply)(int64_t left, int64_t right, int64_t *result);
    // An interval that holds all results; its ends are crossed if there are none. It never grows
    // when the operands shrink, and it is exact when they are single values.
    Range (*image)(Range left, Range right);
} Operation;

extern const Operation operation_times, operation_divide, operation_modulo, operation_power;

#endif

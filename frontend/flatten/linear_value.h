// Sums that have no variable of their own yet. One that ends up inside a larger sum never gets one.
#ifndef FRONTEND_FLATTEN_LINEAR_VALUE_H
#define FRONTEND_FLATTEN_LINEAR_VALUE_H

#include "frontend/build/builder.h"

typedef struct LinearValue {
    int64_t constant;
    size_t count;
    Term terms[];
} LinearValue;

typedef struct FloatLinearValue {
    FloatConstant constant;
    size_t count;
    FloatTerm terms[];
} FloatLinearValue;

#endif

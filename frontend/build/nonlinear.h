// Integer functions that are not linear. Booleans may stand for integers.
#ifndef FRONTEND_BUILD_NONLINEAR_H
#define FRONTEND_BUILD_NONLINEAR_H

#include "frontend/build/builder.h"

Operand build_times(Builder *builder, Operand left, Operand right);
Partial build_divide(Builder *builder, Operand dividend, Operand divisor, Context context);
Partial build_modulo(Builder *builder, Operand dividend, Operand divisor, Context context);
// Undefined for a base of zero with a negative exponent.
Partial build_power(Builder *builder, Operand base, Operand exponent, Context context);
Operand build_absolute(Builder *builder, Operand operand);
// There must be an item.
Operand build_maximum(Builder *builder, const Operand *items, size_t count);
Operand build_minimum(Builder *builder, const Operand *items, size_t count);

#endif

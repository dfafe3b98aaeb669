// Boolean connectives over literals. Negation is operand_negate. The caller builds each argument
// in the context that the connective gives it: see context.h; xor and equivalence need mixed ones.
#ifndef FRONTEND_BUILD_LOGIC_H
#define FRONTEND_BUILD_LOGIC_H

#include <stddef.h>

#include "frontend/build/builder.h"

// The literal itself, posted if the context says so, and OPERAND_TRUE or OPERAND_FALSE if fixed.
Operand build_literal(Builder *builder, Operand literal, Context context);

Operand build_any(Builder *builder, const Operand *literals, size_t count, Context context);
Operand build_all(Builder *builder, const Operand *literals, size_t count, Context context);
// An odd number of the literals is true.
Operand build_parity(Builder *builder, const Operand *literals, size_t count, Context context);

Operand build_or(Builder *builder, Operand left, Operand right, Context context);
Operand build_and(Builder *builder, Operand left, Operand right, Context context);
Operand build_implies(Builder *builder, Operand premise, Operand conclusion, Context context);
Operand build_equivalent(Builder *builder, Operand left, Operand right, Context context);
// The condition must have been built in a mixed context.
Operand build_boolean_if(Builder *builder, Operand condition, Operand then, Operand otherwise,
                         Context context);

#endif

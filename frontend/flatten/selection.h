// One of several values of any type, chosen by variables. A structure is chosen part by part.
#ifndef FRONTEND_FLATTEN_SELECTION_H
#define FRONTEND_FLATTEN_SELECTION_H

#include "frontend/flatten/evaluator.h"

// The first option whose condition holds, or the last, which has none. With no conditions, the
// option at a position that counts from 1 and is always valid.
typedef struct {
    size_t option_count;
    const Operand *conditions;
    Operand position;
} Selector;

// An undefined option is one whose value does not matter. At least one must be defined.
Value select_value(Evaluator *evaluator, const Selector *selector, const Type *type,
                   const Value *options);

#endif

// An ELEMENT or ELEMENT_CONSTANT constraint, read in one way. The array lies in the model's pools.
#ifndef MODEL_ARRAY_ACCESS_H
#define MODEL_ARRAY_ACCESS_H

#include "model/arguments.h"

typedef struct {
    Operand index, result;
    int64_t first;
    uint32_t count;
    bool is_constant;
    union {
        const Operand *items;
        const int64_t *values; // if it is constant
    };
} ArrayAccess;

static inline ArrayAccess array_access(const Model *model, const Constraint *constraint) {
    if (constraint->kind == KIND_ELEMENT_CONSTANT) {
        ElementConstantArguments element = element_constant_arguments(model, constraint);
        return (ArrayAccess){element.index,        element.result, element.first,
                             element.values.count, true,           .values = element.values.at};
    }
    ElementArguments element = element_arguments(model, constraint);
    return (ArrayAccess){element.index,       element.result, element.first,
                         element.items.count, false,          .items = element.items.at};
}

// The dimensions of an ELEMENT_2D, which has no cell unless both are positive.
static inline size_t matrix_columns(Element2dArguments matrix) {
    return matrix.columns > 0 ? (size_t)matrix.columns : 0;
}

static inline size_t matrix_rows(Element2dArguments matrix) {
    return matrix.columns > 0 ? matrix.items.count / (size_t)matrix.columns : 0;
}

#endif

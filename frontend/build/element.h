// Choosing one of several operands, by an index or by conditions. The items may be Booleans (built
// in a mixed context), integers or floats, and the result is of the same type.
#ifndef FRONTEND_BUILD_ELEMENT_H
#define FRONTEND_BUILD_ELEMENT_H

#include "frontend/build/builder.h"

// One index of an array access, with its dimension's index set. It may be fixed.
typedef struct {
    Operand index;
    int64_t first, size;
} Subscript;

// What one access to some items learns for the next. It lasts as long as the arena.
typedef struct ItemNotes ItemNotes;
ItemNotes *item_notes_new(Arena *arena);

typedef struct {
    const int64_t *integers; // or else
    const Operand *operands;
    ItemNotes *notes; // may be null; with them, an access mostly need not read the items
} Items;

// The items lie row by row, as many as the product of the sizes. The access is undefined where an
// index is outside its index set.
Partial build_access(Builder *builder, const Subscript *subscripts, size_t dimensions, Items items,
                     Context context);
Partial build_element(Builder *builder, const Subscript *subscripts, size_t dimensions,
                      const Operand *items, Context context);
// The access is defined and the item is true. The items may have been built in the same polarity.
Operand build_boolean_element(Builder *builder, const Subscript *subscripts, size_t dimensions,
                              const Operand *items, Context context);
// The position, counted from 1, that the subscripts select: for arrays of tuples, sets or optional
// values, whose parts are then looked up one by one with a single subscript that is always valid.
Partial build_position(Builder *builder, const Subscript *subscripts, size_t dimensions,
                       Context context);

// The conditions must have been built in a mixed context.
Operand build_if(Builder *builder, Operand condition, Operand then, Operand otherwise);
// The value of the first condition that holds. `values` has one more item, for when none does.
Operand build_cases(Builder *builder, const Operand *conditions, const Operand *values,
                    size_t condition_count);

// An operand whose values all lie in `allowed`, and that equals the one given where that does. A
// partial function is made total by applying it to this.
Partial build_confined(Builder *builder, Operand operand, IntSet allowed, Context context);

#endif

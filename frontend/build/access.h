// An array access reduced to the box of items that its indices can reach, seen as rows and columns.
// Fixed indices are gone; the last of the others is the column, and the rest together the row.
#ifndef FRONTEND_BUILD_ACCESS_H
#define FRONTEND_BUILD_ACCESS_H

#include "frontend/build/element.h"

typedef struct {
    Subscript row, column; // always valid; one of size 1 is fixed
    const void *items;     // the box, row by row; null if the access is never defined
    size_t count;
    Operand defined;
    bool is_whole; // the box holds all the items
} Access;

// The box is in the scratch arena, unless it is the whole array.
Access access_reduce(Builder *builder, const Subscript *subscripts, size_t dimensions,
                     const void *items, size_t item_size, Context context);
// Whether the indices' domains let them select this position of the box.
bool access_reaches(const Model *model, const Access *access, size_t position);

#endif

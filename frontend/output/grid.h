// Arrays of two and three dimensions, laid out in aligned columns.
#ifndef FRONTEND_OUTPUT_GRID_H
#define FRONTEND_OUTPUT_GRID_H

#include "frontend/output/show.h"

// All are arrays of strings. Headings may be empty.
typedef struct {
    const Array *cells;
    const Array *row_headings, *column_headings;
} Grid;

// Whether a dimension's indices are anything but the integers from 1.
bool needs_headings(const Array *array, uint32_t dimension, const Type *type);
// The items as strings, in the same shape. This and grid_of use call_text.
const Array *shown_items(const Call *call, const Array *array, const Type *type, ShowStyle style);
Grid grid_of(const Call *call, const Array *array, const Type *type, ShowStyle style);

void grid_append(const Call *call, Text *text, const Grid *grid);
// The cells are strings in three dimensions.
void layers_append(Text *text, const Array *cells);
// Pads on the left to a positive width, and on the right to a negative one.
void append_justified(Text *text, Value string, int64_t width);

#endif

// An array access with no literal for any position, and a few words of memory whatever the array's
// length. The index's bounds move past the cells that do not meet the result's range, and the
// result keeps within the cells that the index can reach. Constants are read where the model has
// them, and all accesses to an array of variables share its views and its listeners.
#ifndef PROPAGATORS_ELEMENT_SCAN_H
#define PROPAGATORS_ELEMENT_SCAN_H

#include "propagators/load/loader.h"

// One axis of an array. Its view counts from 0, and must lie within the array.
typedef struct {
    View position;
    uint32_t stride;
} ScanAxis;

// The result is the cell at the sum of each position times its stride. Nothing is inferred before
// the line is fixed; an array with one dimension leaves it at a constant 0.
typedef struct {
    const Operand *items;  // null if the cells are constants
    const int64_t *values; // null if they are not
    uint32_t cell_count;
    ScanAxis index, line;
    View result;
} ScanAccess;

// It hears of the equality literals and the all_different constraints that exist by now.
void scan_post(Loader *loader, const ScanAccess *access);

#endif

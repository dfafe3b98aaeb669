// result = cells[row, column], on bounds. Only the rows and the columns have literals, not the
// cells, so many constraints can read one large matrix at little cost each.
#ifndef PROPAGATORS_ELEMENT_MATRIX_H
#define PROPAGATORS_ELEMENT_MATRIX_H

#include "propagators/load/loader.h"

enum { ROWS, COLUMNS, AXES };
enum { FOLDED_COLUMNS = 1 << 7 }; // of a long array that is read as a matrix

// Cells are given row by row, as operands or as constants. The last row may be short, if other
// constraints rule out the cells that it lacks.
typedef struct {
    const Operand *items;  // null if the cells are constants
    const int64_t *values; // null if they are not
    uint32_t cell_count;
    uint32_t columns;
    View indices[AXES]; // each must lie within the matrix
    int64_t firsts[AXES];
    View result;
} MatrixAccess;

void matrix_post(Loader *loader, const MatrixAccess *access);

#endif

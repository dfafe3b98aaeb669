// Linear rows in floats, over a lowered model's variables, that hold in every solution.
#ifndef LP_REAL_ROWS_H
#define LP_REAL_ROWS_H

#include "lp/simplex.h"
#include "model/floats/curves.h"

typedef struct {
    size_t start, count; // in RealRows.entries
    Interval bounds;
    bool is_strict;      // the upper bound is not reached
    Operand premises[2]; // it holds while these keep their bounds; the first may be an enforcer
    bool is_enforced;    // it is, so the row holds only while that is true
    const Constraint *source; // if it is a float linear, which has the exact constants
} RealRow;

// A zeroed one is empty.
typedef struct {
    VEC(RealRow) rows;
    VEC(SimplexEntry) entries;
    size_t value_columns; // 0..1 columns that are numbered after the model's variables
} RealRows;

void real_rows_free(RealRows *rows);
// For a linear constraint of floats or of integers; it adds nothing if a number has no exact float.
void real_rows_add_linear(RealRows *rows, const Model *model, const Constraint *constraint);
// Adds the relaxation of all integer constraints.
void real_rows_add_integers(RealRows *rows, const Model *model);
// Adds rows that enclose a curve within a box.
void real_rows_add_curve(RealRows *rows, Curve curve, const Interval *box);

#endif

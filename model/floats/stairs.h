// A lookup in a long table of rising float constants. It stays whole in a lowered model, as a curve
// from the index to the result, so that a bound on one gives a bound on the other by bisection.
#ifndef MODEL_FLOATS_STAIRS_H
#define MODEL_FLOATS_STAIRS_H

#include "model/arguments.h"

typedef struct {
    const Model *model;
    OperandSpan items;
    int64_t first;
} Stairs;

bool is_stairs(const Model *model, ElementArguments element);

// An index is rounded, and moved into the table.
Operand stairs_item(Stairs stairs, double index);
double stairs_value(Stairs stairs, double index);
// The indices whose values lie among the results. Its ends are crossed if there are none.
Interval stairs_preimage(Stairs stairs, Interval results);
// Holds value - slope * index for each of these indices.
Interval stairs_offsets(Stairs stairs, Interval indices, double slope);

#endif

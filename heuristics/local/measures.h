// Constraints measured afresh from their operands' values.
#ifndef HEURISTICS_LOCAL_MEASURES_H
#define HEURISTICS_LOCAL_MEASURES_H

#include "model/model.h"

typedef struct {
    const Model *model;
    const Number *values;
    uint64_t work;
} Reading;

typedef struct {
    Wide value; // any, where the function is undefined
    bool is_defined;
} Evaluation;

// What a sum's excess is measured in: its mean coefficient.
double measure_unit(const int64_t *coefficients, uint32_t count);

// Zero exactly if the relation holds, and otherwise at least 1.
double measure_distance(const Constraint *constraint, Reading *reading);
// Of a kind whose last argument is its result: what that operand should be.
Evaluation measure_function(const Constraint *constraint, Reading *reading);
// The same for the variable under that operand.
Wide measure_result(const Constraint *constraint, Reading *reading);
// Of an ELEMENT or ELEMENT_2D: the item that the indices name, or OPERAND_TRUE if they name none.
Operand measure_item_read(const Constraint *constraint, const Reading *reading);

// From the least value of any item to the greatest.
Range measure_span(const Model *model, OperandSpan items);
int64_t nearest_in_domain(const Model *model, uint32_t variable, Wide wanted);

#endif

// Restates a model as sums. A constraint that cannot be restated is left out, so an assignment that
// the sums allow must still be checked against the model.
#ifndef MODEL_STRUCTURE_ROWS_RESTATE_H
#define MODEL_STRUCTURE_ROWS_RESTATE_H

#include "base/stop.h"
#include "model/structure/rows/cells.h"

// The value for the variable that an arithmetic function or an element has as its result.
typedef Wide FunctionValue(const Model *model, const Constraint *constraint, const Number *values);

typedef struct {
    const Model *model;
    const Definitions *definitions;
    FunctionValue *function_value;
    const Stop *stop;
} Restatement;

// A quick look at the kinds of its constraints.
bool restate_may_succeed(const Model *model);
// Writes the definer that it has taken for each variable. The costs are those of the first
// objective, but for a constant. Returns false if it gives up, after work in proportion to the
// model's size.
bool restate(const Restatement *restatement, Grouping grouping, Sums *sums, uint32_t *definers);

#endif

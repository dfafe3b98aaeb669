// The linear relaxation of a flat model's integer constraints. A variable that is read by value
// gets a 0..1 column for each value, and an enforced constraint is relaxed by its largest
// violation. Kinds with no useful relaxation are left out.
#ifndef LP_RELAX_H
#define LP_RELAX_H

#include "lp/program.h"
#include "model/model.h"

// Its functions add columns to the program as they need them. Operands may share a column.
typedef struct {
    void *context;
    Affine (*operand)(void *context, Operand operand);
    Affine (*equals)(void *context, Operand operand, int64_t value); // 1 if so, and 0 if not
    bool (*lacks_values)(void *context, Operand operand); // may be null: all can be listed
} ColumnSource;

// It stops adding rows once they have about `most_entries` entries.
void relax_model(LinearProgram *program, const Model *model, ColumnSource source,
                 size_t most_entries);
// The part of a model's constraints that the relaxation keeps whole. Clauses count for half.
double relaxed_part(const Model *model);

#endif

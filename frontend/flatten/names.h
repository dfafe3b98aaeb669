// What the model itself would call an item of an array, a loop's index, or a flat variable.
#ifndef FRONTEND_FLATTEN_NAMES_H
#define FRONTEND_FLATTEN_NAMES_H

#include "frontend/flatten/evaluator.h"

// Such as start[2, Paint]. The array is null for a single variable.
void append_item_name(Evaluator *evaluator, Text *text, const Declaration *declaration,
                      const Array *array, size_t position);

static inline bool step_has_shown_index(const Step *step) {
    return step->index && step->name && step->index->kind > VALUE_UNDEFINED &&
           value_is_fixed(*step->index);
}

const char *show_index(Evaluator *evaluator, Arena *arena, const Step *step);

// After flattening: by variable of the flat model, the name of the first top-level integer that is
// that variable, or null.
const char **name_variables(Evaluator *evaluator, Arena *arena);

#endif

#include "model/structure/occurrences.h"

#include "model/edit.h"

// Counts each occurrence in `cursors`; with `constraints`, also writes it at the cursor.
static void visit_occurrences(const Model *model, size_t *cursors, uint32_t *constraints) {
    OperandVec operands = {0};
    for (uint32_t i = 0; i < model->constraints.count; i++) {
        constraint_operands(model, &model->constraints.items[i], &operands);
        for (size_t j = 0; j < operands.count; j++) {
            if (model_is_fixed(model, operands.items[j])) continue;
            size_t place = cursors[operand_variable(operands.items[j])]++;
            if (constraints) constraints[place] = i;
        }
    }
    VEC_FREE(&operands);
}

OccurrenceIndex occurrence_index_new(const Model *model) {
    size_t count = model->variables.count;
    OccurrenceIndex index = {NEW_ARRAY(size_t, count + 2), NULL};
    visit_occurrences(model, index.starts + 2, NULL);
    for (size_t i = 2; i < count + 2; i++) index.starts[i] += index.starts[i - 1];
    index.constraints = NEW_ARRAY(uint32_t, index.starts[count + 1]);
    visit_occurrences(model, index.starts + 1, index.constraints);
    return index;
}

void occurrence_index_free(OccurrenceIndex *index) {
    memory_free(index->starts);
    memory_free(index->constraints);
}

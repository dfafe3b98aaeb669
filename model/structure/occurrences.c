#include "model/structure/occurrences.h"

#include "model/edit.h"

OccurrenceIndex occurrence_index_new(const Model *model) {
    OccurrenceIndex index;
    OperandVec operands = {0};
    ADJACENCY_BUILD (&index, model->variables.count, NULL) {
        for (uint32_t i = 0; i < model->constraints.count; i++) {
            constraint_variables(model, &model->constraints.items[i], &operands);
            for (size_t j = 0; j < operands.count; j++) {
                if (!model_is_fixed(model, operands.items[j]))
                    ADJACENCY_ADD(&index, operand_variable(operands.items[j]), i);
            }
        }
    }
    VEC_FREE(&operands);
    return index;
}

void occurrence_index_free(OccurrenceIndex *index) {
    ADJACENCY_FREE(index);
}

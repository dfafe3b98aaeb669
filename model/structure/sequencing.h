// What a model plans, if anything: lists or a plant. It is read from the model as flattened, so
// that it is there before presolve is.
#ifndef MODEL_STRUCTURE_SEQUENCING_H
#define MODEL_STRUCTURE_SEQUENCING_H

#include "model/structure/lists/lists.h"
#include "model/structure/plants/plant.h"

typedef enum { SEQUENCING_NONE, SEQUENCING_LISTS, SEQUENCING_PLANT } SequencingKind;

typedef struct Sequencing {
    SequencingKind kind;
    Lists lists;
    Plant plant;
    Objective objective; // the model's first, or else a constant
    uint64_t work;       // of reading it
} Sequencing;

// A quick test, which is false for most models that have none.
bool model_may_have_sequencing(const Model *model);
Sequencing sequencing_new(const Model *model, const Stop *stop);
void sequencing_free(Sequencing *plan);

static inline const Decisions *sequencing_decisions(const Sequencing *plan) {
    return plan->kind == SEQUENCING_LISTS ? &plan->lists.coding.decisions : &plan->plant.decisions;
}

#endif

// What a model plans, if anything: lists or a plant. It is read from the model as flattened, so
// that it is there before presolve is.
#ifndef MODEL_STRUCTURE_SEQUENCING_H
#define MODEL_STRUCTURE_SEQUENCING_H

#include "model/structure/lists/grids.h"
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

// What a quick look finds. Most models that plan nothing have no clue, nor has one with floats.
typedef struct Clues {
    GridVec grids;
    bool suggest_plant;
    Arena arena;
} Clues;

Clues clues_new(const Model *model);
void clues_free(Clues *clues);

static inline bool clues_exist(const Clues *clues) {
    return clues->suggest_plant || clues->grids.count > 0;
}

Sequencing sequencing_new(const Model *model, const Clues *clues, const Stop *stop);
void sequencing_free(Sequencing *plan);

static inline const Decisions *sequencing_decisions(const Sequencing *plan) {
    return plan->kind == SEQUENCING_LISTS ? &plan->lists.coding.decisions : &plan->plant.decisions;
}

#endif

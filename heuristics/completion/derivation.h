// How all of a model's variables follow from some that are given. A constraint *defines* a variable
// if it computes it from those before. The variables that are left are *open*: recurrences, slacks
// and other views of the same choices. They fall into components, each of which is solved by
// itself.
#ifndef HEURISTICS_COMPLETION_DERIVATION_H
#define HEURISTICS_COMPLETION_DERIVATION_H

#include "base/adjacency.h"
#include "model/model.h"

#define NO_COMPONENT UINT32_MAX
#define NO_STEP UINT32_MAX

typedef struct {
    uint32_t constraint, variable;
} DefiningStep;

typedef struct {
    const Model *model;
    VEC(DefiningStep) steps;
    uint32_t *step_of_variable, *step_of_constraint;           // or NO_STEP
    uint32_t *component_of_variable, *component_of_constraint; // or NO_COMPONENT
    IndexAdjacency variables, constraints;                     // by component
    // By open variable, the constraints to wake. An array access wakes only for the item it reads.
    IndexAdjacency watchers;
    OperandVec operands;
    Arena arena;
} Derivation;

void derivation_init(Derivation *derivation, const Model *model, IndexSpan given);
void derivation_free(Derivation *derivation);
// The constraint's operands, until the next call. Some that are fixed may be left out.
OperandSpan derivation_operands(Derivation *derivation, uint32_t constraint);
// The same, but without the items of an array that it reads one of.
OperandSpan derivation_scalars(Derivation *derivation, uint32_t index);

#endif

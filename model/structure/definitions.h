// Which variables follow from others. A constraint that is a function of its other operands may
// define one variable, so that a move changes only the choices and the rest is computed. The
// definitions have no cycle. They only guide the search: a defining constraint is still measured.
#ifndef MODEL_STRUCTURE_DEFINITIONS_H
#define MODEL_STRUCTURE_DEFINITIONS_H

#include "model/model.h"

#define NO_DEFINER UINT32_MAX

typedef struct {
    uint32_t *definers; // by variable
    uint32_t *outputs;  // by constraint; the constant variable 0 if it defines none
    uint32_t *levels;   // by variable: above those of all that its definer reads
    uint32_t highest_level;
} Definitions;

Definitions definitions_new(const Model *model);
void definitions_free(Definitions *definitions);

#endif

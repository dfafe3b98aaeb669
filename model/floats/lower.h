// Hands every case distinction among floats to Booleans, where the engine can learn from it.
// Afterwards the only float constraints are linear <=, < and =, plain or half-reified; products;
// powers; and smooth functions. The model keeps its variables and their numbers.
#ifndef MODEL_FLOATS_LOWER_H
#define MODEL_FLOATS_LOWER_H

#include "model/model.h"

void model_lower_floats(Model *model);

#endif

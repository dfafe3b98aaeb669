// A relaxation, within the limit on integers, of the rivals that lie beyond it. A variable at the
// limit stands for all values from there on, and a constraint is waived where that might mend it.
#ifndef MODEL_CLIPPING_SATURATION_H
#define MODEL_CLIPPING_SATURATION_H

#include "model/clipping/reach.h"

// Initialises a model with no objective. If it has no solution, then no rival has one of the
// escaping variables at the limit or beyond.
void model_saturate(Model *saturated, const Model *model, Rivals rivals, const IndexVec *escapes);

#endif

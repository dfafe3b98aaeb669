// A proof that an objective is unbounded: a solution, and a direction in which it improves and
// stays a solution from some distance on. The direction is itself a solution of a small linear
// model.
#ifndef MODEL_CLIPPING_RAY_H
#define MODEL_CLIPPING_RAY_H

#include "model/model.h"

// Initialises a model whose solutions are such directions, for the objective at `stage`. They leave
// the earlier objectives, every literal and every float as they are.
void model_of_rays(Model *rays, const Model *model, const Number *solution, size_t stage);

#endif

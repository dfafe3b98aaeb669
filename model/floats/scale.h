// Turns a model whose floats are all rational functions of its integers into an integer model. Each
// float variable keeps its number, and becomes itself times a denominator.
#ifndef MODEL_FLOATS_SCALE_H
#define MODEL_FLOATS_SCALE_H

#include "model/floats/exact.h"
#include "model/model.h"

typedef struct {
    Model model;
    int64_t *denominators; // by variable of the original; zero for a constant that stays a float
} ScaledModel;

// Whether it has a float constraint, or a float variable that is not fixed.
bool model_needs_floats(const Model *model);
// Returns false, with nothing to free, if that cannot be done exactly.
bool model_scale(const Model *original, ScaledModel *scaled);
void scaled_model_free(ScaledModel *scaled);
// Of a float variable of the original that is not fixed.
Exact scaled_model_value(const ScaledModel *scaled, const Number *solution, uint32_t variable);
// Writes a value for each variable of the original.
void scaled_model_restore(const ScaledModel *scaled, const Model *original, const Number *solution,
                          Number *restored);

#endif

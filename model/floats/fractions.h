// Which variables of a model take only whole multiples of some fraction.
#ifndef MODEL_FLOATS_FRACTIONS_H
#define MODEL_FLOATS_FRACTIONS_H

#include "model/floats/constants.h"

// Scaled values stay below this, so that floats hold them with room to spare for rounding.
#define LARGEST_SCALED 0x1p46

// The value times the denominator is a whole number. A denominator of zero means that none is
// known.
typedef struct {
    int64_t denominator;
    double magnitude; // which the value does not exceed
} Grain;

// Zero stands for a number that is too large, here and in the arguments.
int64_t grain_product(int64_t left, int64_t right);
int64_t grain_common_multiple(int64_t left, int64_t right);
// The least factor that makes each term of a float linear constraint a whole multiple of its scaled
// variable. The term at `skipped` is left out.
int64_t linear_denominator(const Model *model, const Grain *grains, FloatLinearArguments linear,
                           uint32_t skipped, Exact divisor);

// By variable. The caller frees the result.
Grain *find_grains(const Model *model);

#endif

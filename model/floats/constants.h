// The exact constants of a flat model. Coefficients and bounds are stored as floats, which is all
// that the simplex and FlatZinc see. Where such a float does not stand for the constant, as with
// 3e12 + 0.002, an entry in the model's table holds the constant itself.
#ifndef MODEL_FLOATS_CONSTANTS_H
#define MODEL_FLOATS_CONSTANTS_H

#include "model/arguments.h"
#include "model/floats/exact.h"

typedef struct {
    double near;
    int32_t entry; // zero if the float stands for the constant; negative for an entry's negation
} FloatConstant;

typedef struct {
    FloatConstant coefficient;
    Operand operand;
} FloatTerm;

static inline FloatConstant constant_negate(FloatConstant constant) {
    return (FloatConstant){0.0 - constant.near, -constant.entry};
}

static inline bool constant_is_one(FloatConstant constant) {
    return constant.near == 1 && constant.entry == 0;
}

// The entry that makes this float mean the number. Equal decimals share one.
int32_t model_entry_for(Model *model, double near, Exact number);
FloatConstant model_keep(Model *model, Exact number);
Exact model_exact(const Model *model, FloatConstant constant);

// Variables ---------------------------------------------------------------------------------------

// Of any operand, float or not. An open side is infinite.
Exact model_exact_end(const Model *model, Operand operand, bool is_upper);
ExactRange model_exact_bounds(const Model *model, Operand operand);
// The same as it is stored, which for an integer beyond 2^53 is rounded outwards.
FloatConstant model_float_end(const Model *model, Operand operand, bool is_upper);
// Floats that stand for the bounds, or for numbers beyond them.
Interval model_enclosure(const Model *model, Operand operand);

// The range must not be empty.
void model_set_exact_bounds(Model *model, Operand operand, ExactRange range);
// An empty range makes the model inconsistent.
Operand model_new_exact_float(Model *model, ExactRange range);
Operand model_exact_constant(Model *model, Exact number);

// Linear constraints ------------------------------------------------------------------------------

// Writes the arguments of a float linear, with their arrays in the arena.
void float_linear_write(Arena *arena, const FloatTerm *terms, size_t count, FloatConstant limit,
                        Argument arguments[MOST_ARGUMENTS]);

static inline FloatConstant float_coefficient(FloatLinearArguments linear, uint32_t place) {
    return (FloatConstant){linear.coefficients.at[place],
                           linear.entries.count > 0 ? (int32_t)linear.entries.at[place + 1] : 0};
}

static inline FloatConstant float_limit(FloatLinearArguments linear) {
    return (FloatConstant){linear.limit,
                           linear.entries.count > 0 ? (int32_t)linear.entries.at[0] : 0};
}

#endif

// A linear expression in normal form: its terms are unfixed, distinct variables in rising order,
// none of them an affine view of another, and no coefficient is zero or INT64_MIN.
#ifndef FRONTEND_BUILD_NORMAL_SUM_H
#define FRONTEND_BUILD_NORMAL_SUM_H

#include "frontend/build/bounds.h"
#include "frontend/build/linear.h"

typedef struct {
    Term *terms;
    size_t count;
    Wide constant;
} NormalSum;

// The terms stay on the builder's stack: discard the sum when they have served.
NormalSum sum_normalise(Builder *builder, const Sum *sum);
// Of the terms, without the constant.
Bounds terms_bounds(const Model *model, const NormalSum *sum);
void terms_negate(NormalSum *sum);
uint64_t terms_hash(const NormalSum *sum, uint64_t seed);
// Whether a linear constraint starts with these terms times `sign`, and has `extra` more.
bool terms_match(const Model *model, const Constraint *constraint, const NormalSum *sum,
                 int64_t sign, size_t extra);
int64_t linear_limit(const Model *model, const Constraint *constraint);
// Adds a constraint of a linear kind on the terms, and returns its number.
uint32_t terms_post(Builder *builder, Kind kind, const NormalSum *sum, int64_t limit,
                    Reification reification, Operand enforcer);

// The operand as a view of the variable that it was defined from, or else of itself.
static inline AffineView builder_view(const Builder *builder, Operand operand) {
    uint32_t variable = operand_variable(operand);
    bool is_view = variable < builder->view_of.count && builder->view_of.items[variable] != 0;
    if (!is_view || operand_is_negated(operand)) return (AffineView){1, 0, operand};
    return builder->views.items[builder->view_of.items[variable] - 1];
}

#endif

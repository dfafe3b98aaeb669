// Linear integer expressions, gathered in one pass. Open sums share a stack: a sum begun inside
// another must be ended before the outer one gets its next term. Terms may repeat, be fixed, or be
// Booleans, negated or not.
#ifndef FRONTEND_BUILD_LINEAR_H
#define FRONTEND_BUILD_LINEAR_H

#include "base/arithmetic.h"
#include "frontend/build/builder.h"

typedef struct {
    size_t start; // in Builder.terms
    Wide constant;
} Sum;

static inline Sum sum_begin(const Builder *builder) {
    return (Sum){builder->terms.count, 0};
}

// Adds to the innermost open sum.
static inline void sum_add(Builder *builder, int64_t coefficient, Operand operand) {
    VEC_PUSH(&builder->terms, (Term){coefficient, operand});
}

static inline void sum_add_constant(Sum *sum, int64_t value) {
    sum->constant += value;
}

// Multiplies all that has been gathered. The sum must be the innermost.
void sum_scale(Builder *builder, Sum *sum, int64_t factor);

// Each of the following ends the sum.
static inline void sum_discard(Builder *builder, const Sum *sum) {
    builder->terms.count = sum->start;
}

// An operand equal to the sum.
Operand build_sum(Builder *builder, Sum *sum);
// The sum stands in the relation to zero.
Operand build_comparison(Builder *builder, Sum *sum, Relation relation, Context context);
// Its least and greatest values, with nothing built. INTEGER_LIMIT stands for unbounded.
Range sum_bounds(Builder *builder, Sum *sum);

// Shorthands for sums of one or two operands.
Operand build_affine(Builder *builder, int64_t scale, Operand operand, int64_t offset);
Operand build_compare(Builder *builder, Operand left, Relation relation, Operand right,
                      Context context);
Operand build_compare_constant(Builder *builder, Operand left, Relation relation, int64_t right,
                               Context context);
// The set's bounds may be INT64_MIN and INT64_MAX.
Operand build_member(Builder *builder, Operand operand, IntSet set, Context context);

#endif

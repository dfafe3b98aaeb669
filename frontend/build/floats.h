// Float expressions. They mirror the integer ones, and take integer operands as they are, so
// int2float builds nothing. Bounds may be infinite.
#ifndef FRONTEND_BUILD_FLOATS_H
#define FRONTEND_BUILD_FLOATS_H

#include "frontend/build/builder.h"

// Open sums share a stack, as those of linear.h do.
typedef struct {
    size_t start; // in Builder.float_terms
    Exact constant;
} FloatSum;

#define FLOAT_ONE ((FloatConstant){1, 0})

static inline FloatSum float_sum_begin(const Builder *builder) {
    return (FloatSum){.start = builder->float_terms.count};
}

static inline void float_sum_add(Builder *builder, FloatConstant coefficient, Operand operand) {
    VEC_PUSH(&builder->float_terms, (FloatTerm){coefficient, operand});
}

static inline void float_sum_add_constant(FloatSum *sum, Exact constant) {
    sum->constant = exact_add(sum->constant, constant);
}

// Whether constant + sum(terms) is just the first term's operand.
static inline bool is_plain_term(const FloatTerm *terms, size_t count, Exact constant) {
    return count == 1 && constant_is_one(terms[0].coefficient) && exact_sign(constant) == 0;
}

// Of constant + sum(terms).
ExactRange float_terms_bounds(const Model *model, const FloatTerm *terms, size_t count,
                              Exact constant);

// These end the sum. The comparison is with zero.
Operand build_float_sum(Builder *builder, FloatSum *sum);
Operand build_float_comparison(Builder *builder, FloatSum *sum, Relation relation, Context context);

Operand build_float_compare(Builder *builder, Operand left, Relation relation, Operand right,
                            Context context);
Operand build_float_compare_constant(Builder *builder, Operand left, Relation relation, Exact right,
                                     Context context);
// An interval whose ends take less room than those of an ExactRange.
typedef struct {
    FloatConstant lower, upper;
} ConstantRange;

// The operand lies in one of the intervals, which rise.
Operand build_float_member(Builder *builder, Operand operand, const ConstantRange *intervals,
                           size_t count, Context context);
// A float variable equal to the operand, for where an integer one will not do.
Operand build_as_float(Builder *builder, Operand operand);

Operand build_float_times(Builder *builder, Operand left, Operand right);
Partial build_float_divide(Builder *builder, Operand dividend, Operand divisor, Context context);
Operand build_float_power(Builder *builder, Operand base, Operand exponent);
// Undefined outside the function's domain, as for the square root of a negative number.
Partial build_float_function(Builder *builder, FloatFunction function, Operand operand,
                             Context context);
// There must be an item.
Operand build_float_maximum(Builder *builder, const Operand *items, size_t count);
Operand build_float_minimum(Builder *builder, const Operand *items, size_t count);

#endif

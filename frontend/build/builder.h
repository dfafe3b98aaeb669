// Builds a flat model from operations on operands. Each operation folds what is fixed, gives its
// result bounds, and is shared with an equal one built before. No array passed to an operation may
// lie in the model's pools, and none is changed or kept.
#ifndef FRONTEND_BUILD_BUILDER_H
#define FRONTEND_BUILD_BUILDER_H

#include <stdbool.h>
#include <stdint.h>

#include "base/arena.h"
#include "base/vec.h"
#include "frontend/build/context.h"
#include "frontend/build/index.h"
#include "model/floats/constants.h"
#include "model/model.h"

typedef enum {
    RELATION_EQ,
    RELATION_NE,
    RELATION_LT,
    RELATION_GE,
    RELATION_LE,
    RELATION_GT,
} Relation;

static inline Relation relation_negate(Relation relation) {
    return (Relation)(relation ^ 1U);
}

// The result of a partial function. `value` always has some value, and it is the function's where
// `defined` holds. Such a function takes the context of the nearest enclosing Boolean expression;
// `defined` suits that context, and at the root it has been posted.
typedef struct {
    Operand value, defined;
} Partial;

typedef struct {
    int64_t coefficient;
    Operand operand;
} Term;

// scale * operand + offset
typedef struct {
    int64_t scale, offset;
    Operand operand;
} AffineView;

// An array in one of the model's pools.
typedef struct {
    uint32_t start, count;
    char type; // as in a kind's signature
} Stretch;

typedef struct {
    Model *model;
    // Why an operation could not be done, such as an overflow; null if all is well. The operation
    // still returns a usable operand, so the caller may test this once for a whole expression.
    const char *error;
    // For conflict reports: a posted constraint narrows no domain and simplifies no other.
    bool keeps_constraints;

    VEC(Term) terms; // the open sums, innermost last
    VEC(FloatTerm) float_terms;
    Index constraints; // by their arguments, without a function's result
    Index arrays;      // the entries of `stretches`, by content
    VEC(Stretch) stretches;
    PairMap confined;       // by condition and operand: the result of build_confined
    PairMap constant_items; // by stretch of integers: the same as a stretch of operands
    VEC(AffineView) views;
    IndexVec view_of; // by variable: one more than its place in `views`, or zero
    Arena scratch;    // lasts for one operation
    Arena arena;      // set variables
} Builder;

void builder_init(Builder *builder, Model *model);
// Set variables die with the builder, so keep it for as long as solutions are printed.
void builder_free(Builder *builder);
// Frees the tables that only building needs. Set variables stay readable.
void builder_finish(Builder *builder);

// A fixed operand. It is an error if the value lies beyond INTEGER_LIMIT.
Operand build_constant(Builder *builder, int64_t value);

static inline Operand build_truth(bool truth) {
    return truth ? OPERAND_TRUE : OPERAND_FALSE;
}

#endif

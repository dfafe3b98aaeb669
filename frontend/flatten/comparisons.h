// = != < <= > and >= on two values of any one type.
#ifndef FRONTEND_FLATTEN_COMPARISONS_H
#define FRONTEND_FLATTEN_COMPARISONS_H

#include "frontend/build/linear.h"
#include "frontend/flatten/evaluator.h"

// Whether the relation holds between two things whose difference has the sign of `order`.
static inline bool order_satisfies(Relation relation, int order) {
    switch (relation) {
    case RELATION_EQ: return order == 0;
    case RELATION_NE: return order != 0;
    case RELATION_LT: return order < 0;
    case RELATION_LE: return order <= 0;
    case RELATION_GT: return order > 0;
    default: return order >= 0;
    }
}

// Ends the sum, and compares it with zero.
Operand compare_sum(Evaluator *evaluator, Sum *sum, Relation relation, Context context);
// It takes floats as they are, where compare_values takes them for what they stand for.
Operand compare_parameters(Value left, Relation relation, Value right);
Operand compare_values(Evaluator *evaluator, Value left, Relation relation, Value right,
                       Context context);

#endif

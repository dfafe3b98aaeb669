// One function for each row of model/kinds.h: whether the relation holds on a full assignment.
#ifndef MODEL_CHECK_RELATIONS_H
#define MODEL_CHECK_RELATIONS_H

#include "base/arithmetic.h"
#include "model/arguments.h"
#include "model/check.h"

// A constraint under an assignment.
typedef struct {
    const Model *model;
    const Constraint *constraint;
    const Number *assignment;
    ExactValues exact;
} Valuation;

typedef bool Relation(const Valuation *valuation);

#define RELATION_PROTOTYPE(constant, name, signature, traits) Relation name##_holds;
CONSTRAINT_KINDS(RELATION_PROTOTYPE)
#undef RELATION_PROTOTYPE

// Whether the opposite of a float linear holds. Within the tolerance, both may.
bool float_linear_opposite_holds(const Valuation *valuation);
// The valuation needs no constraint.
bool float_is_in_domain(const Valuation *valuation, Operand operand);

static inline int64_t scalar_value(const Valuation *valuation, Operand operand) {
    return operand_value(operand, valuation->assignment);
}

static inline int64_t item_value(const Valuation *valuation, OperandSpan items, size_t position) {
    return operand_value(items.at[position], valuation->assignment);
}

// Whether `index` names one of `count` positions that are numbered from `first`, and which.
static inline bool find_position(int64_t index, int64_t first, size_t count, size_t *position) {
    Wide offset = (Wide)index - first;
    *position = (size_t)offset;
    return offset >= 0 && offset < (Wide)count;
}

#endif

// Which types coerce to which, and at what cost. Of the overloads that accept a call, the one with
// the least total cost is chosen, so a nearer type always costs less than a farther one.
#ifndef FRONTEND_TYPES_SUBTYPING_H
#define FRONTEND_TYPES_SUBTYPING_H

#include "frontend/types/type_table.h"

typedef enum {
    COST_ENUM_VARIABLE = 1, // of matching $$E
    COST_TYPE_VARIABLE = 2, // of matching $T
    COST_ENUM_TO_INT = 4,
    COST_TO_OPT = 16,
    COST_TO_VAR = 64,
    COST_ANY_VARIABLE = 96, // of matching any $T
    COST_TO_ENUM = 128,
    COST_MIXED_ENUMS = 512,
    COST_BOOL_TO_INT = 1 << 10,
    COST_INT_TO_FLOAT = 1 << 12,
    COST_SET_TO_ARRAY = 1 << 14,
    COST_IMPOSSIBLE = 1 << 30,
} Cost;

static inline uint32_t add_costs(uint32_t left, uint32_t right) {
    return left + right < COST_IMPOSSIBLE ? left + right : COST_IMPOSSIBLE;
}

// An int coerces to an enum only if `is_lenient`, or as an array's index type.
uint32_t coercion_cost(const Type *from, const Type *to, bool is_lenient);
// Whether the coercion is more than a change of par/var, opt or enum.
bool coercion_changes_value(const Type *from, const Type *to);
// What a value of type `from` is after the coercion: it gains no var and no opt that it lacked.
const Type *coerced_type(TypeTable *table, const Type *from, const Type *to);

// The least type to which both coerce; null if there is none.
const Type *common_type(TypeTable *table, const Type *left, const Type *right);
// Whether they hold two different enums at some place, index types aside.
bool enums_clash(const Type *left, const Type *right);

// A par set as the array to which it coerces; any other type as it is.
const Type *type_as_array(TypeTable *table, const Type *type);
bool type_can_be_opt(const Type *type);
bool type_contains_array(const Type *type);

#endif

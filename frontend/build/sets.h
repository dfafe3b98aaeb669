// Set variables, as one literal for each value that may or may not be a member. A fixed set,
// however large, has no literals. Sets are immutable and live in the builder's arena.
#ifndef FRONTEND_BUILD_SETS_H
#define FRONTEND_BUILD_SETS_H

#include "frontend/build/builder.h"

typedef struct SetVariable {
    IntSet certain;          // members in every solution
    size_t count;            // of the other values that may be members
    const int64_t *values;   // rising, and none of them in `certain`
    const Operand *literals; // whether each is a member
} SetVariable;

// It is an error if the universe is unbounded or has many millions of values.
const SetVariable *build_set_variable(Builder *builder, IntSet universe);
const SetVariable *build_set_constant(Builder *builder, IntSet set);
// {items}, where `presences` says which of them count; null if all do.
const SetVariable *build_set_of_items(Builder *builder, const Operand *items,
                                      const Operand *presences, size_t count);
// lower..upper
const SetVariable *build_set_range(Builder *builder, Operand lower, Operand upper);

// The values that are members in every solution, in some, and in the one given.
IntSet set_lower_bound(const Model *model, const SetVariable *set, Arena *arena);
IntSet set_upper_bound(const Model *model, const SetVariable *set, Arena *arena);
IntSet set_value(const SetVariable *set, const Number *assignment, Arena *arena);
bool set_is_fixed(const Model *model, const SetVariable *set);
// Whether a fixed value is a member.
Operand set_literal(const SetVariable *set, int64_t value);

const SetVariable *build_set_union(Builder *builder, const SetVariable *left,
                                   const SetVariable *right);
const SetVariable *build_set_intersection(Builder *builder, const SetVariable *left,
                                          const SetVariable *right);
const SetVariable *build_set_difference(Builder *builder, const SetVariable *left,
                                        const SetVariable *right);
const SetVariable *build_set_symmetric_difference(Builder *builder, const SetVariable *left,
                                                  const SetVariable *right);
const SetVariable *build_set_union_of_all(Builder *builder, const SetVariable *const *sets,
                                          size_t count);
// `position` counts from 1 and is always valid: see build_position.
const SetVariable *build_set_element(Builder *builder, Operand position,
                                     const SetVariable *const *sets, size_t count);
const SetVariable *build_set_if(Builder *builder, Operand condition, const SetVariable *then,
                                const SetVariable *otherwise);

Operand build_set_cardinality(Builder *builder, const SetVariable *set);
// Undefined for the empty set.
Partial build_set_minimum(Builder *builder, const SetVariable *set, Context context);
Partial build_set_maximum(Builder *builder, const SetVariable *set, Context context);

Operand build_set_contains(Builder *builder, const SetVariable *set, Operand item, Context context);
Operand build_set_subset(Builder *builder, const SetVariable *part, const SetVariable *whole,
                         Context context);
// Sets are ordered as the sorted lists of their members are, lexicographically.
Operand build_set_compare(Builder *builder, const SetVariable *left, Relation relation,
                          const SetVariable *right, Context context);

#endif

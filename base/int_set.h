// An immutable set of integers. Invariant: the ranges are not empty, rise, and neither overlap
// nor touch. A set does not own its ranges; results are allocated in the arena given.
#ifndef BASE_INT_SET_H
#define BASE_INT_SET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/arena.h"

typedef struct {
    int64_t lower, upper;
} Range;

typedef struct {
    const Range *ranges;
    size_t count;
} IntSet;

// Empty if lower > upper.
IntSet int_set_of_range(Arena *arena, int64_t lower, int64_t upper);
// Sorts `values` in place. They may repeat.
IntSet int_set_of_values(Arena *arena, int64_t *values, size_t count);
IntSet int_set_copy(Arena *arena, IntSet set);

static inline int64_t int_set_lower(IntSet set) {
    return set.ranges[0].lower;
}

static inline int64_t int_set_upper(IntSet set) {
    return set.ranges[set.count - 1].upper;
}

// The number of members, or UINT64_MAX if there are more.
uint64_t int_set_size(IntSet set);
// The position of the first range that ends at or after `value`; set.count if there is none.
size_t int_set_range_reaching(IntSet set, int64_t value);
bool int_set_contains(IntSet set, int64_t value);
bool int_set_equals(IntSet left, IntSet right);
bool int_set_is_subset(IntSet part, IntSet whole);
bool int_set_overlaps(IntSet left, IntSet right);

IntSet int_set_union(Arena *arena, IntSet left, IntSet right);
IntSet int_set_intersection(Arena *arena, IntSet left, IntSet right);
IntSet int_set_difference(Arena *arena, IntSet left, IntSet right);
// {sign * member + offset}, where the sign is 1 or -1 and no member may overflow.
IntSet int_set_shifted(Arena *arena, IntSet set, int64_t sign, int64_t offset);

#endif

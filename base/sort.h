// Stable sorts for the two shapes that recur: plain integers, and indices with a key each.
#ifndef BASE_SORT_H
#define BASE_SORT_H

#include <stddef.h>
#include <stdint.h>

#include "base/vec.h"

typedef struct {
    int64_t key;
    uint32_t index;
} Keyed;

typedef VEC(Keyed) KeyedVec;

// By increasing key. It takes linear time on items that are nearly in order, as a propagator's
// tasks are from one call to the next, and O(n log n) at worst.
void sort_keyed(Keyed *items, size_t count);
void sort_integers(int64_t *values, size_t count);
// Sorts, drops repeats, and returns the new count.
size_t sort_distinct_integers(int64_t *values, size_t count);

#endif

// Disjoint sets of indices, as an array that gives each its parent. A root is its own parent.
#ifndef BASE_UNION_FIND_H
#define BASE_UNION_FIND_H

#include <stdint.h>

#include "base/memory.h"

// Each index starts in a set of its own. The caller frees the array.
static inline uint32_t *union_find_new(size_t count) {
    uint32_t *parents = NEW_ARRAY(uint32_t, count);
    for (uint32_t i = 0; i < count; i++) parents[i] = i;
    return parents;
}

// It halves the path on its way.
static inline uint32_t union_find_root(uint32_t *parents, uint32_t index) {
    while (parents[index] != index) {
        parents[index] = parents[parents[index]];
        index = parents[index];
    }
    return index;
}

// The lesser root stays one.
static inline void union_find_join(uint32_t *parents, uint32_t first, uint32_t second) {
    first = union_find_root(parents, first);
    second = union_find_root(parents, second);
    parents[first < second ? second : first] = first < second ? first : second;
}

#endif

// Numbers grouped by a key, in two flat arrays: the usual form of an adjacency list.
#ifndef MODEL_STRUCTURE_SCHEDULING_GROUPS_H
#define MODEL_STRUCTURE_SCHEDULING_GROUPS_H

#include <stdint.h>

#include "base/arena.h"
#include "base/vec.h"

typedef struct {
    uint32_t key, value;
} Filing;

typedef VEC(Filing) FilingVec;

typedef struct {
    uint32_t *offsets, *values;
} Groups;

typedef struct {
    const uint32_t *items;
    uint32_t count;
} Group;

// Each group keeps the order of filing. The filings are freed.
Groups groups_from(FilingVec *filings, size_t key_count, Arena *arena);

static inline Group group_of(const Groups *groups, uint32_t key) {
    const uint32_t *offset = &groups->offsets[key];
    return (Group){groups->values + offset[0], offset[1] - offset[0]};
}

#endif

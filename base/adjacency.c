#include "base/adjacency.h"

static void *allocate(Arena *arena, size_t count, size_t item_size) {
    return arena ? arena_allocate(arena, count, item_size) : memory_allocate(count, item_size);
}

uint32_t *adjacency_new_starts(uint32_t node_count, Arena *arena) {
    return allocate(arena, (size_t)node_count + 2, sizeof(uint32_t));
}

void *adjacency_new_items(uint32_t *starts, uint32_t node_count, size_t item_size, Arena *arena) {
    size_t total = 0;
    for (size_t i = 2; i < (size_t)node_count + 2; i++) {
        total += starts[i];
        if (total > UINT32_MAX) memory_exhausted();
        starts[i] = (uint32_t)total;
    }
    return allocate(arena, total, item_size);
}

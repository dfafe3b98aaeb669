#include "frontend/build/index.h"

#include "base/memory.h"

enum { FIRST_CAPACITY = 64 };

static void place(Index *index, IndexSlot slot) {
    size_t mask = index->capacity - 1;
    size_t position = slot.hash & mask;
    while (index->slots[position].entry_plus_one != 0) position = (position + 1) & mask;
    index->slots[position] = slot;
}

static void grow(Index *index) {
    size_t capacity = index->capacity > 0 ? 2 * index->capacity : FIRST_CAPACITY;
    Index grown = {NEW_ARRAY(IndexSlot, capacity), index->count, capacity};
    for (size_t i = 0; i < index->capacity; i++) {
        if (index->slots[i].entry_plus_one != 0) place(&grown, index->slots[i]);
    }
    memory_free(index->slots);
    *index = grown;
}

void index_add(Index *index, uint64_t hash, uint32_t entry) {
    if (3 * (index->count + 1) > 2 * index->capacity) grow(index);
    place(index, (IndexSlot){index_search(hash).hash, entry + 1});
    index->count++;
}

void index_free(Index *index) {
    memory_free(index->slots);
    *index = (Index){0};
}

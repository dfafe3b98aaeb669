// A hash table of entry numbers, by linear probing. The entries live elsewhere, so a search yields
// each one with the same hash in turn, for the caller to compare. A zeroed index is empty.
#ifndef FRONTEND_BUILD_INDEX_H
#define FRONTEND_BUILD_INDEX_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint32_t hash;
    uint32_t entry_plus_one; // zero marks a free slot
} IndexSlot;

typedef struct {
    IndexSlot *slots;
    size_t count, capacity;
} Index;

typedef struct {
    uint32_t hash;
    size_t position;
} IndexSearch;

static inline IndexSearch index_search(uint64_t hash) {
    uint32_t folded = (uint32_t)(hash ^ (hash >> 32));
    return (IndexSearch){folded, folded};
}

// Finds the next candidate, or returns false.
static inline bool index_next(const Index *index, IndexSearch *search, uint32_t *entry) {
    if (index->count == 0) return false;
    for (;;) {
        IndexSlot slot = index->slots[search->position++ & (index->capacity - 1)];
        if (slot.entry_plus_one == 0) return false;
        if (slot.hash != search->hash) continue;
        *entry = slot.entry_plus_one - 1;
        return true;
    }
}

void index_add(Index *index, uint64_t hash, uint32_t entry);
void index_free(Index *index);

#endif

#include "base/pair_map.h"

#include <assert.h>
#include <string.h>

#include "base/hash.h"
#include "base/memory.h"

enum { FIRST_CAPACITY = 16 };

// The slot that holds the pair, or the free one where it belongs.
static PairMapSlot *slot_for(const PairMap *map, uint32_t owner, int64_t key) {
    size_t mask = map->capacity - 1;
    size_t position = hash_scramble(hash_combine(owner, 0) + (uint64_t)key) & mask;
    for (;; position = (position + 1) & mask) {
        PairMapSlot *slot = &map->slots[position];
        if (slot->value_plus_one == 0 || (slot->key == key && slot->owner == owner)) return slot;
    }
}

static void grow(PairMap *map) {
    size_t capacity = map->capacity > 0 ? 2 * map->capacity : FIRST_CAPACITY;
    PairMap grown = {NEW_ARRAY(PairMapSlot, capacity), map->count, capacity};
    for (size_t i = 0; i < map->capacity; i++) {
        PairMapSlot slot = map->slots[i];
        if (slot.value_plus_one != 0) *slot_for(&grown, slot.owner, slot.key) = slot;
    }
    memory_free(map->slots);
    *map = grown;
}

uint32_t pair_map_get(const PairMap *map, uint32_t owner, int64_t key) {
    if (map->count == 0) return PAIR_MAP_ABSENT;
    return slot_for(map, owner, key)->value_plus_one - 1;
}

void pair_map_put(PairMap *map, uint32_t owner, int64_t key, uint32_t value) {
    assert(value != PAIR_MAP_ABSENT);
    if (3 * (map->count + 1) > 2 * map->capacity) grow(map);
    PairMapSlot *slot = slot_for(map, owner, key);
    map->count += slot->value_plus_one == 0;
    *slot = (PairMapSlot){key, owner, value + 1};
}

void pair_map_clear(PairMap *map) {
    if (map->count > 0) memset(map->slots, 0, map->capacity * sizeof *map->slots);
    map->count = 0;
}

void pair_map_free(PairMap *map) {
    memory_free(map->slots);
    *map = (PairMap){0};
}

// A hash map from a 32-bit owner and a 64-bit key to a 32-bit index, by linear probing. It suits
// "the literal for this variable and value" and, with owner 0, plain integer keys. A zeroed map is
// empty.
#ifndef BASE_PAIR_MAP_H
#define BASE_PAIR_MAP_H

#include <stddef.h>
#include <stdint.h>

#define PAIR_MAP_ABSENT UINT32_MAX

typedef struct {
    int64_t key;
    uint32_t owner;
    uint32_t value_plus_one; // zero marks a free slot
} PairMapSlot;

typedef struct {
    PairMapSlot *slots;
    size_t count, capacity;
} PairMap;

// The value, or PAIR_MAP_ABSENT.
uint32_t pair_map_get(const PairMap *map, uint32_t owner, int64_t key);
// Adds or replaces. The value must not be PAIR_MAP_ABSENT.
void pair_map_put(PairMap *map, uint32_t owner, int64_t key, uint32_t value);
// Empties the map and keeps its memory.
void pair_map_clear(PairMap *map);
void pair_map_free(PairMap *map);

#endif

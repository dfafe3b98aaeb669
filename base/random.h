// Seeded pseudo-random numbers by SplitMix64 (Steele, Lea and Flood, 2014). Any state is valid.
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include <stdbool.h>
#include <stdint.h>

#include "base/hash.h"

typedef struct {
    uint64_t state;
} Random;

static inline Random random_seeded(uint64_t seed) {
    return (Random){hash_scramble(seed)};
}

static inline uint64_t random_next(Random *random) {
    random->state += UINT64_C(0x9e3779b97f4a7c15);
    return hash_scramble(random->state);
}

// A value in 0..count-1, or 0 if the count is.
static inline uint32_t random_below(Random *random, uint32_t count) {
    return (uint32_t)((random_next(random) >> 32) * count >> 32);
}

// A value in lower..upper, a range that must not span all 64 bits.
static inline int64_t random_between(Random *random, int64_t lower, int64_t upper) {
    uint64_t size = (uint64_t)upper - (uint64_t)lower + 1;
    return (int64_t)((uint64_t)lower + random_next(random) % size);
}

// At least 0 and less than 1.
static inline double random_fraction(Random *random) {
    return (double)(random_next(random) >> 11) * 0x1.0p-53;
}

static inline bool random_percent(Random *random, uint32_t percent) {
    return random_below(random, 100) < percent;
}

// Draws one of several weighted items in a single pass: the last one for which this returns true.
// The total starts at zero.
static inline bool random_prefers(Random *random, double weight, double *total) {
    *total += weight;
    return weight > 0 && random_fraction(random) * *total < weight;
}

static inline void random_shuffle(Random *random, uint32_t *items, uint32_t count) {
    for (uint32_t i = count; i > 1; i--) {
        uint32_t chosen = random_below(random, i);
        uint32_t item = items[chosen];
        items[chosen] = items[i - 1];
        items[i - 1] = item;
    }
}

#endif

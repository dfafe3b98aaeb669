// Hash functions for the in-memory tables. They are fast, not cryptographic.
#ifndef BASE_HASH_H
#define BASE_HASH_H

#include <stddef.h>
#include <stdint.h>

// A bijection in which every input bit reaches every output bit.
static inline uint64_t hash_scramble(uint64_t value) {
    value = (value ^ (value >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    value = (value ^ (value >> 27)) * UINT64_C(0x94d049bb133111eb);
    return value ^ (value >> 31);
}

static inline uint64_t hash_combine(uint64_t hash, uint64_t value) {
    hash = (hash ^ value) * UINT64_C(0x9e3779b97f4a7c15) + 1;
    return hash ^ (hash >> 32);
}

static inline uint64_t hash_bytes(const void *bytes, size_t count) {
    uint64_t hash = count;
    for (size_t i = 0; i < count; i++) hash = hash * 131 + ((const unsigned char *)bytes)[i];
    return hash_scramble(hash);
}

#endif

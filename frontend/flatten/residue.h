// Numbers modulo two primes just below 2^64. Integers and floats map to them exactly, and sums and
// products carry over. So two polynomials that agree where each variable takes an arbitrary residue
// are the same polynomial, but for a negligible chance (Schwartz, 1980).
#ifndef FRONTEND_FLATTEN_RESIDUE_H
#define FRONTEND_FLATTEN_RESIDUE_H

#include <stdbool.h>
#include <stdint.h>

#include "base/arithmetic.h"
#include "base/hash.h"
#include "base/pair_map.h"

typedef struct {
    uint64_t first, second;
} Residue;

// How far each prime lies below 2^64.
enum { FIRST_PRIME_GAP = 59, SECOND_PRIME_GAP = 83 };

__extension__ typedef unsigned __int128 UnsignedWide;

static inline uint64_t add_modulo(uint64_t left, uint64_t right, uint64_t gap) {
    uint64_t sum = left + right;
    return sum < left || sum >= -gap ? sum + gap : sum;
}

static inline uint64_t multiply_modulo(uint64_t left, uint64_t right, uint64_t gap) {
    UnsignedWide product = (UnsignedWide)left * right;
    UnsignedWide folded = (product >> 64) * gap + (uint64_t)product;
    return add_modulo((uint64_t)folded, (uint64_t)(folded >> 64) * gap, gap);
}

static inline Residue residue_add(Residue left, Residue right) {
    return (Residue){add_modulo(left.first, right.first, FIRST_PRIME_GAP),
                     add_modulo(left.second, right.second, SECOND_PRIME_GAP)};
}

static inline Residue residue_multiply(Residue left, Residue right) {
    return (Residue){multiply_modulo(left.first, right.first, FIRST_PRIME_GAP),
                     multiply_modulo(left.second, right.second, SECOND_PRIME_GAP)};
}

static inline Residue residue_of_integer(int64_t integer) {
    uint64_t bits = (uint64_t)integer;
    return integer >= 0 ? (Residue){bits, bits}
                        : (Residue){bits - FIRST_PRIME_GAP, bits - SECOND_PRIME_GAP};
}

static inline Residue residue_subtract(Residue left, Residue right) {
    return residue_add(left, residue_multiply(residue_of_integer(-1), right));
}

static inline bool residue_equals(Residue left, Residue right) {
    return left.first == right.first && left.second == right.second;
}

// A residue that bears no relation to any other.
static inline Residue residue_hashed(Residue hash, uint64_t word) {
    uint64_t first = hash_scramble((hash.first ^ word) + UINT64_C(0x9e3779b97f4a7c15));
    uint64_t second = hash_scramble(hash.second + first + word);
    return (Residue){add_modulo(first, 0, FIRST_PRIME_GAP),
                     add_modulo(second, 0, SECOND_PRIME_GAP)};
}

static inline Residue residue_joined(Residue hash, Residue part) {
    return residue_hashed(residue_hashed(hash, part.first), part.second);
}

// A map that is keyed by 96 bits of a residue.
static inline uint32_t residue_map_get(const PairMap *map, Residue key) {
    return pair_map_get(map, (uint32_t)key.second, (int64_t)key.first);
}

static inline void residue_map_put(PairMap *map, Residue key, size_t place) {
    pair_map_put(map, (uint32_t)key.second, (int64_t)key.first, (uint32_t)place);
}

Residue residue_power(Residue base, uint64_t exponent);
// A float with an entry (model/floats/constants.h) is told apart from the float alone.
Residue residue_of_real(double real, int64_t entry);

#endif

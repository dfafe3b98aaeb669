// 64-bit arithmetic that says when it overflows, a 128-bit type for sums of products, and
// division with a stated rounding.
#ifndef BASE_ARITHMETIC_H
#define BASE_ARITHMETIC_H

#include <stdbool.h>
#include <stdint.h>

__extension__ typedef __int128 Wide;
// For a field of something in an arena, which aligns to 8 bytes only.
typedef Wide StoredWide __attribute__((aligned(8)));

static inline bool checked_add(int64_t left, int64_t right, int64_t *sum) {
    return !__builtin_add_overflow(left, right, sum);
}

static inline bool checked_subtract(int64_t left, int64_t right, int64_t *difference) {
    return !__builtin_sub_overflow(left, right, difference);
}

static inline bool checked_multiply(int64_t left, int64_t right, int64_t *product) {
    return !__builtin_mul_overflow(left, right, product);
}

static inline bool checked_add_wide(Wide left, Wide right, Wide *sum) {
    return !__builtin_add_overflow(left, right, sum);
}

static inline bool checked_multiply_wide(Wide left, Wide right, Wide *product) {
    return !__builtin_mul_overflow(left, right, product);
}

static inline int64_t least(int64_t left, int64_t right) {
    return left < right ? left : right;
}

static inline int64_t greatest(int64_t left, int64_t right) {
    return left > right ? left : right;
}

static inline int64_t magnitude(int64_t value) {
    return value < 0 ? -value : value;
}

static inline Wide wide_magnitude(Wide value) {
    return value < 0 ? -value : value;
}

// The nearest value in lower..upper.
static inline int64_t clamp_wide(Wide value, int64_t lower, int64_t upper) {
    if (value < lower) return lower;
    return value > upper ? upper : (int64_t)value;
}

static inline int64_t divide_down(int64_t dividend, int64_t divisor) {
    return dividend / divisor - (dividend % divisor != 0 && (dividend < 0) != (divisor < 0));
}

static inline int64_t divide_up(int64_t dividend, int64_t divisor) {
    return dividend / divisor + (dividend % divisor != 0 && (dividend < 0) == (divisor < 0));
}

static inline Wide wide_divide_down(Wide dividend, Wide divisor) {
    return dividend / divisor - (dividend % divisor != 0 && (dividend < 0) != (divisor < 0));
}

static inline Wide wide_divide_up(Wide dividend, Wide divisor) {
    return dividend / divisor + (dividend % divisor != 0 && (dividend < 0) == (divisor < 0));
}

static inline uint64_t unsigned_common_divisor(uint64_t left, uint64_t right) {
    while (right != 0) {
        uint64_t remainder = left % right;
        left = right;
        right = remainder;
    }
    return left;
}

static inline int64_t greatest_common_divisor(int64_t left, int64_t right) {
    return (int64_t)unsigned_common_divisor((uint64_t)wide_magnitude(left),
                                            (uint64_t)wide_magnitude(right));
}

static inline unsigned count_set_bits(uint64_t bits) {
    return (unsigned)__builtin_popcountll(bits);
}

// `bits` must not be zero.
static inline unsigned lowest_set_bit(uint64_t bits) {
    return (unsigned)__builtin_ctzll(bits);
}

// `bits` must not be zero.
static inline unsigned highest_set_bit(uint64_t bits) {
    return 63U - (unsigned)__builtin_clzll(bits);
}

#endif

#include "base/natural.h"

#include <assert.h>
#include <string.h>

#include "base/arithmetic.h"

__extension__ typedef unsigned __int128 TwoLimbs;

enum { LIMB_BITS = 64, PLACES_IN_A_LIMB = 19 };

static uint64_t limb_at(const Natural *natural, uint32_t place) {
    return place < natural->count ? natural->limbs[place] : 0;
}

static void trim(Natural *natural) {
    while (natural->count > 0 && natural->limbs[natural->count - 1] == 0) natural->count--;
}

static bool append_carry(Natural *natural, uint64_t carry) {
    if (carry == 0) return true;
    if (natural->count == NATURAL_LIMBS) return false;
    natural->limbs[natural->count++] = carry;
    return true;
}

int natural_compare(const Natural *left, const Natural *right) {
    if (left->count != right->count) return left->count < right->count ? -1 : 1;
    for (uint32_t i = left->count; i-- > 0;) {
        if (left->limbs[i] != right->limbs[i]) return left->limbs[i] < right->limbs[i] ? -1 : 1;
    }
    return 0;
}

long double natural_to_float(const Natural *natural) {
    long double value = 0;
    for (uint32_t i = natural->count; i-- > 0;)
        value = value * 0x1p64L + (long double)natural->limbs[i];
    return value;
}

uint64_t natural_remainder(const Natural *natural, uint64_t divisor) {
    uint64_t rest = 0;
    for (uint32_t i = natural->count; i-- > 0;)
        rest = (uint64_t)(((TwoLimbs)rest << LIMB_BITS | natural->limbs[i]) % divisor);
    return rest;
}

uint64_t natural_common_factor(const Natural *left, const Natural *right) {
    if (natural_is(left, 1) || natural_is(right, 1)) return 1;
    if (right->count != 1) return left->count == 1 ? natural_common_factor(right, left) : 1;
    return unsigned_common_divisor(right->limbs[0], natural_remainder(left, right->limbs[0]));
}

bool natural_add(Natural *natural, const Natural *addend) {
    uint32_t count = natural->count > addend->count ? natural->count : addend->count;
    TwoLimbs carry = 0;
    for (uint32_t i = 0; i < count; i++, carry >>= LIMB_BITS) {
        carry += (TwoLimbs)limb_at(natural, i) + limb_at(addend, i);
        natural->limbs[i] = (uint64_t)carry;
    }
    natural->count = count;
    return append_carry(natural, (uint64_t)carry);
}

void natural_subtract(Natural *natural, const Natural *other) {
    bool borrows = false;
    for (uint32_t i = 0; i < natural->count; i++) {
        TwoLimbs taken = (TwoLimbs)limb_at(other, i) + borrows;
        borrows = taken > natural->limbs[i];
        natural->limbs[i] -= (uint64_t)taken;
    }
    assert(!borrows && "the difference is not negative");
    trim(natural);
}

bool natural_multiply_add(Natural *natural, uint64_t factor, uint64_t addend) {
    TwoLimbs carry = addend;
    for (uint32_t i = 0; i < natural->count; i++, carry >>= LIMB_BITS) {
        carry += (TwoLimbs)natural->limbs[i] * factor;
        natural->limbs[i] = (uint64_t)carry;
    }
    assert(factor != 0 && "the last limb stays in use");
    return append_carry(natural, (uint64_t)carry);
}

bool natural_multiply(Natural *natural, const Natural *factor) {
    if (factor->count == 1) return natural_multiply_add(natural, factor->limbs[0], 0);
    if (natural->count + factor->count > NATURAL_LIMBS) return false;
    uint64_t product[NATURAL_LIMBS] = {0};
    for (uint32_t i = 0; i < natural->count; i++) {
        TwoLimbs carry = 0;
        for (uint32_t j = 0; j < factor->count; j++, carry >>= LIMB_BITS) {
            carry += (TwoLimbs)natural->limbs[i] * factor->limbs[j] + product[i + j];
            product[i + j] = (uint64_t)carry;
        }
        product[i + factor->count] = (uint64_t)carry;
    }
    memcpy(natural->limbs, product, sizeof product);
    natural->count += factor->count;
    trim(natural);
    return true;
}

bool natural_append_zeros(Natural *natural, int decimal_places) {
    while (decimal_places > 0) {
        uint64_t power = 1;
        for (int i = 0; i < PLACES_IN_A_LIMB && decimal_places > 0; i++, decimal_places--)
            power *= 10;
        if (!natural_multiply_add(natural, power, 0)) return false;
    }
    return true;
}

void natural_divide(Natural *natural, uint64_t divisor) {
    TwoLimbs rest = 0;
    for (uint32_t i = natural->count; i-- > 0 && divisor != 1; rest %= divisor) {
        rest = rest << LIMB_BITS | natural->limbs[i];
        natural->limbs[i] = (uint64_t)(rest / divisor);
    }
    trim(natural);
}

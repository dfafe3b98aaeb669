// Natural numbers of up to 1,024 bits, which need no memory of their own. A zeroed one is zero.
// An operation that returns false has overflowed, and has spoilt its result.
#ifndef BASE_NATURAL_H
#define BASE_NATURAL_H

#include <stdbool.h>
#include <stdint.h>

enum { NATURAL_LIMBS = 16 };

typedef struct {
    uint32_t count; // of the limbs in use, the last of which is not zero
    uint64_t limbs[NATURAL_LIMBS];
} Natural;

static inline void natural_set(Natural *natural, uint64_t value) {
    natural->count = value != 0;
    natural->limbs[0] = value;
}

static inline bool natural_is(const Natural *natural, uint64_t value) {
    return value == 0 ? natural->count == 0 : natural->count == 1 && natural->limbs[0] == value;
}

// -1, 0 or 1.
int natural_compare(const Natural *left, const Natural *right);
// Within two units of the last place.
long double natural_to_float(const Natural *natural);
// Their greatest common divisor if one of them has a single limb, and otherwise 1.
uint64_t natural_common_factor(const Natural *left, const Natural *right);
uint64_t natural_remainder(const Natural *natural, uint64_t divisor);

// These change their first argument.
bool natural_add(Natural *natural, const Natural *addend);
// The other must be no greater.
void natural_subtract(Natural *natural, const Natural *other);
bool natural_multiply(Natural *natural, const Natural *factor);
bool natural_multiply_add(Natural *natural, uint64_t factor, uint64_t addend);
bool natural_append_zeros(Natural *natural, int decimal_places);
// Rounds down.
void natural_divide(Natural *natural, uint64_t divisor);

#endif

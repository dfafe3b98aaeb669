#include "frontend/flatten/residue.h"

#include <float.h>
#include <math.h>

Residue residue_power(Residue base, uint64_t exponent) {
    Residue power = {1, 1};
    for (; exponent > 0; exponent /= 2) {
        if (exponent % 2 != 0) power = residue_multiply(power, base);
        base = residue_multiply(base, base);
    }
    return power;
}

Residue residue_of_real(double real, int64_t entry) {
    if (entry != 0) return residue_hashed(residue_of_real(real, 0), (uint64_t)entry);
    const Residue two = {2, 2};
    const Residue half = {-(uint64_t)FIRST_PRIME_GAP / 2 + 1, -(uint64_t)SECOND_PRIME_GAP / 2 + 1};
    if (!isfinite(real)) return residue_hashed(half, real > 0);
    int exponent;
    Residue mantissa = residue_of_integer((int64_t)ldexp(frexp(real, &exponent), DBL_MANT_DIG));
    exponent -= DBL_MANT_DIG;
    return residue_multiply(
        mantissa, residue_power(exponent < 0 ? half : two, (uint64_t)magnitude(exponent)));
}

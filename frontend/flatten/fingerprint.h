// Hashes of values that depend on their content alone, not on how they were made. A number is its
// residue, so the order of a sum's terms plays no part. An array's items are the coefficients of a
// polynomial, so its parts combine: a lasting array is read once, however it is sliced.
#ifndef FRONTEND_FLATTEN_FINGERPRINT_H
#define FRONTEND_FLATTEN_FINGERPRINT_H

#include "frontend/flatten/numbering.h"
#include "frontend/flatten/value.h"

// A zeroed one takes every variable for a different unknown.
typedef struct {
    Numbering *numbering;
    PairMap places; // from a stretch of lasting items to its place in `stretches`
    VEC(Residue) stretches;
} Fingerprinter;

Residue fingerprint_of(Fingerprinter *fingerprinter, Value value);
void fingerprinter_free(Fingerprinter *fingerprinter);

#endif

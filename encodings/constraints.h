// The encoders of the kinds that have no expansion.
#ifndef ENCODINGS_CONSTRAINTS_H
#define ENCODINGS_CONSTRAINTS_H

#include "encodings/encoder.h"

// enforcer -> the relation holds, or for a reifiable kind perhaps that it fails
typedef struct {
    const Constraint *constraint;
    Literal enforcer;
    bool holds;
} Demand;

typedef void KindEncoder(Encoder *encoder, const Demand *demand);

KindEncoder encode_clause, encode_xor, encode_at_most_one, encode_member;
KindEncoder encode_linear;
KindEncoder encode_times, encode_division, encode_absolute, encode_extremum;
KindEncoder encode_element, encode_element_constant;
KindEncoder encode_cumulative, encode_disjunctive;

#endif

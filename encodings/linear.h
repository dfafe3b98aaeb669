// Linear constraints over encoded integers. One term is a literal, and two are related value by
// value (Tamura, Taga, Kitagawa and Banbara, "Compiling Finite Linear CSP into SAT", 2009). Longer
// sums go to a diagram or a sorter as chains and bits, or to adders as bits.
#ifndef ENCODINGS_LINEAR_H
#define ENCODINGS_LINEAR_H

#include "encodings/encoder.h"

typedef struct {
    int64_t coefficient;
    Integer *integer;
} Summand;

// enforcer -> the sum is <=, = or != the limit, as the linear kind says
typedef struct {
    Kind kind;
    Literal enforcer;
    const Summand *summands;
    size_t count;
    Wide limit;
} Linear;

void linear_encode(Encoder *encoder, Linear linear);
// A literal that implies sum <= limit. The kind and the enforcer are ignored.
Literal linear_witness(Encoder *encoder, Linear linear);
// The literal for a comparison of one summand, whose coefficient is not zero, with a limit.
Literal summand_compares(Summand summand, Kind kind, Wide limit);

// LINEAR(kind, limit, enforcer, {2, x}, {-1, y})
#define LINEAR(kind, limit, enforcer, ...)              \
    ((Linear){kind, enforcer, (Summand[]){__VA_ARGS__}, \
              sizeof((Summand[]){__VA_ARGS__}) / sizeof(Summand), limit})

#endif

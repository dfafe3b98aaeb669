// Arithmetic in binary. A balance has two pans, each a heap of literals weighted by powers of two.
// Full and half adders reduce each heap to one number (Warners, 1998; Eén and Sörensson, 2006),
// and the two numbers are compared. The size is linear in the bits, but propagation is weak.
#ifndef ENCODINGS_ADDER_H
#define ENCODINGS_ADDER_H

#include "base/arithmetic.h"
#include "encodings/sink.h"

enum { CLAUSES_PER_FULL_ADDER = 14 };

// An unsigned number, least significant bit first.
typedef struct {
    Literal *literals;
    size_t count;
} Bits;

typedef VEC(LiteralVec) Columns;

// A weighted sum of literals. A zeroed one is empty.
typedef struct {
    Columns positive, negative;
} Balance;

// Adds weight * 2^shift * literal.
void balance_add(Balance *balance, Wide weight, size_t shift, Literal literal);
// Adds weight * number.
void balance_add_bits(Balance *balance, Wide weight, Bits number);

// enforcer -> the sum is at most zero, or is zero. Both free the balance.
void balance_encode_at_most_zero(Sink *sink, Balance *balance, Literal enforcer);
void balance_encode_zero(Sink *sink, Balance *balance, Literal enforcer);

#endif

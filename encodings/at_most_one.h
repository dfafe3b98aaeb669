// At most one of n literals is true. Unit propagation is complete on each encoding.
//   pairs    n(n - 1)/2 clauses
//   ladder   3n - 6 clauses: each rung says that an earlier literal is true (Sinz, 2005)
//   product  2n + O(sqrt n) clauses: a literal picks a row and a column of a grid (Chen, 2010)
#ifndef ENCODINGS_AT_MOST_ONE_H
#define ENCODINGS_AT_MOST_ONE_H

#include "encodings/sink.h"
#include "model/encoding.h"

// A literal that occurs twice is false.
void at_most_one_encode(Sink *sink, const Literal *literals, size_t count,
                        AtMostOneEncoding encoding);

#endif

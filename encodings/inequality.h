// A pseudo-Boolean inequality, and the choice among its encodings. An integer in unary form takes
// part as a chain: a run of addends whose literals each imply the one before. The diagram treats a
// chain as one layer, and the sorter as a sequence that is sorted already.
#ifndef ENCODINGS_INEQUALITY_H
#define ENCODINGS_INEQUALITY_H

#include "encodings/sink.h"
#include "model/encoding.h"

// The weights of an inequality add up to less than this.
#define LARGEST_TOTAL_WEIGHT (INT64_C(1) << 60)

typedef struct {
    int64_t weight; // positive
    Literal literal;
    bool continues_chain; // other clauses make the literal imply the one before it
} Addend;

// enforcer -> the weights of the true literals add up to at most the limit
typedef struct {
    Literal enforcer;
    Addend *addends;
    size_t count;
    int64_t limit;
} Inequality;

// What the same constraint would be as adders.
typedef struct {
    uint64_t clauses;
    bool has_bits; // a term is in binary, which gives the other encodings little to propagate
} AdderOption;

// The encoding that suits CaDiCaL best. It is SUM_AUTO if one clause or an at-most-one will do. It
// may rescale the inequality.
SumEncoding inequality_choose(const Sink *sink, Inequality *inequality, AdderOption adders);
// SUM_AUTO gives an at-most-one if it can, and otherwise a diagram. It may rescale the
// inequality.
void inequality_encode(Sink *sink, Inequality *inequality, SumEncoding encoding);

// These need a limit that is not negative, and less than the total weight.
void bdd_encode(Sink *sink, const Inequality *inequality);
void sorter_encode(Sink *sink, const Inequality *inequality);
// An upper bound on the diagram's clauses, in time linear in the addends.
double bdd_size(const Inequality *inequality);

#endif

// Posting linear constraints. Each goes to what suits its shape: a literal, a clause, the
// difference graph, clauses over values, or a propagator.
#ifndef PROPAGATORS_LINEAR_LINEAR_H
#define PROPAGATORS_LINEAR_LINEAR_H

#include "propagators/load/posters.h"

typedef struct {
    int64_t coefficient;
    View view;
} ScaledView;

// enforcer -> sum <= limit, = limit, or != limit. Terms may repeat, be fixed or have any sign.
void linear_post_at_most(Loader *loader, Literal enforcer, const ScaledView *terms, size_t count,
                         int64_t limit);
void linear_post_equal(Loader *loader, Literal enforcer, const ScaledView *terms, size_t count,
                       int64_t limit);
void linear_post_different(Loader *loader, Literal enforcer, const ScaledView *terms, size_t count,
                           int64_t limit);
// enforcer -> earlier + gap <= later
void linear_post_precedence(Loader *loader, Literal enforcer, View earlier, int64_t gap,
                            View later);

Poster post_linear;

#endif

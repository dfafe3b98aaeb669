// Equality filters, answered from an index. In `i in A, j in B where p[j] = i` the inner generator
// runs many times over the same set, and p[j] does not change between the runs. So B is sorted by
// p[j] once, and each run looks up i, as a database would for a join. The members found still go
// through all the filters, in their usual order. A loop's guard, as in `exists(j in B)(p[j] = i)`,
// serves as one more filter of its last generator.
#ifndef FRONTEND_FLATTEN_JOINS_H
#define FRONTEND_FLATTEN_JOINS_H

#include "frontend/flatten/loops.h"

// The members of the set that can pass the generator's filters, rising; null if all must be tried.
const Array *candidates_of(Evaluator *evaluator, const Loop *loop, const Generator *generator,
                           IntSet set);
void free_joins(Evaluator *evaluator);

#endif

// result = entries[index - first] for constant entries, as clauses. The index is read by value. So
// is the result if its values are dense; otherwise the clauses speak of its bounds only.
#ifndef PROPAGATORS_ELEMENT_LOOKUP_H
#define PROPAGATORS_ELEMENT_LOOKUP_H

#include "propagators/load/loader.h"

// Every value of the index must have an entry.
void lookup_post(Loader *loader, View index, int64_t first, const int64_t *entries, View result,
                 Strength strength);

#endif

// Domain consistency for a relation that is given as a list of rows.
#ifndef PROPAGATORS_EXTENSIONAL_TABLE_H
#define PROPAGATORS_EXTENSIONAL_TABLE_H

#include "propagators/load/loader.h"

// The items take the values of one of the rows, which lie one after another in `cells`.
void table_post(Loader *loader, const View *items, uint32_t width, const int64_t *cells,
                size_t row_count);

#endif

// Probes the 0..1 columns that are fractional at the last optimum. What follows from each side
// tells the cuts of all propagators, also of those whose constraints have no rows.
#ifndef PROPAGATORS_LP_IMPLICATIONS_H
#define PROPAGATORS_LP_IMPLICATIONS_H

#include "lp/lp.h"
#include "propagators/lp/columns.h"

// At level 0, for about so much work. It replaces the LP's implications. A side that fails is
// denied for good, and the caller propagates.
void implications_probe(const Columns *columns, Lp *lp, uint64_t work);

#endif

// Passes the bounds that a searcher has proved at level 0 on to the other workers, as unit lemmas.
#ifndef WORKERS_ROOT_BOUNDS_H
#define WORKERS_ROOT_BOUNDS_H

#include "workers/searcher.h"

// As searcher_restrict at level 0, for a bound that holds in every better solution.
bool searcher_restrict_for_all(Searcher *searcher, Bound bound);
// The caller frees the copy. Sharing passes on the bounds that have risen since it was made.
int64_t *searcher_copy_root_bounds(const Searcher *searcher);
void searcher_share_root_bounds(Searcher *searcher, const int64_t *before);

#endif

// The complete search: branch and bound, or the listing of solutions, on an engine of its own.
#ifndef PORTFOLIO_TREE_SEARCH_H
#define PORTFOLIO_TREE_SEARCH_H

#include "portfolio/worker.h"

// With `obeys_annotation` it follows the model's search annotation and restarts exactly. Otherwise
// it branches by activity, and takes the annotation as one more heuristic.
Worker *tree_search_new(Shared *shared, bool obeys_annotation);

#endif

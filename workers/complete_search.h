// The complete search: branch and bound, or the listing of solutions, on an engine of its own.
#ifndef WORKERS_COMPLETE_SEARCH_H
#define WORKERS_COMPLETE_SEARCH_H

#include "workers/worker.h"

// The values of the setting search_mode. The focused mode restarts eagerly and branches by
// activity; the stable one restarts by Luby's sequence and branches by learning rate.
enum { SEARCH_MODE_ALTERNATING, SEARCH_MODE_FOCUSED, SEARCH_MODE_STABLE, SEARCH_MODE_TOTAL };

// With `obeys_annotation` it follows the model's search annotation and restarts exactly. Otherwise
// it branches by activity, and takes the annotation as one more heuristic. The weight scales its
// share of the work.
Worker *tree_search_new(Shared *shared, bool obeys_annotation, double weight);

#endif

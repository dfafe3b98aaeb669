// Holds an engine to a schedule's orders while the times stay free. On a machine that is a chain.
// On a renewable resource it is a flow of the capacity from task to task (Policella and others,
// 2007).
#ifndef WORKERS_SCHEDULING_PARTIAL_ORDER_H
#define WORKERS_SCHEDULING_PARTIAL_ORDER_H

#include "heuristics/scheduling/occupancy.h"
#include "workers/searcher.h"

// These restrict a scope at its base level, for the activities that are not `freed`, which may be
// null. They return false if that fails; the scope can then only be closed.
bool partial_order_keep_modes(const Occupancy *occupancy, Searcher *searcher, const bool *freed);
// A tight flow takes capacity from the tasks that ended last, and a loose one from those that
// ended first.
bool partial_order_keep_orders(const Occupancy *occupancy, Searcher *searcher, const bool *freed,
                               bool tight);

#endif
